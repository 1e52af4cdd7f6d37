#include "reports/data/planned_runs.hpp"

#include <SQLiteCpp/Database.h>
#include <fmt/format.h>
#include <sqlite3.h>

#include <algorithm>
#include <array>

#include "reports/data/sql.hpp"

namespace packlab::reports {
namespace {

/// A run is late if it takes more than this share of its time limit, and this long for a program to start.
constexpr double late_share = 1.2;
constexpr double start_up_seconds = 0.25;

constexpr std::string_view selection = R"sql(
WITH latest AS MATERIALIZED (
    SELECT config_id, program, max(finished_at || printf('%020d', id)) FROM runs
    WHERE experiment_id = {experiment} AND retired = 0 AND program NOTNULL AND status <> 'skipped' GROUP BY config_id)
SELECT p.position, p.part, i.name AS instance, i.problem, i.items, i.types, c.solver, pc.label, p.seed,
       r.id AS run_id, coalesce(r.status, iif(o.id NOTNULL, 'outdated', iif(p.excluded IS NULL, 'missing', 'excluded'))) AS status,
       CASE WHEN r.id IS NULL THEN iif(o.id NOTNULL, 'an earlier version of the solver did it', coalesce(p.excluded, 'not run yet'))
            WHEN r.status <> 'ok' THEN r.status || ' (' || r.reason || ')'
            WHEN pc.baseline_id IS NOT NULL AND b.id IS NULL THEN 'no baseline to compare with'
            WHEN b.machine_id <> r.machine_id THEN 'its baseline was timed on another machine' END AS reason,
       r.objective, r.bound, abs(r.objective - r.bound) / r.bound AS gap, r.packed, r.bins, r.fill,
       iif(r.status = 'ok', r.wall_s, NULL) AS wall_s, iif(r.status = 'ok', r.cpu_s, NULL) AS cpu_s,
       iif(r.status = 'ok', r.evaluations, NULL) AS evaluations,
       coalesce(json_extract(c.parameters, '$.threads'), r.threads) AS threads,
       json_extract(c.budget, '$.seconds') AS budget_s, json_extract(c.budget, '$.evaluations') AS budget_evaluations,
       iif(b.machine_id = r.machine_id, b.wall_s, NULL) AS baseline_s,
       iif(r.status = 'ok' AND b.machine_id = r.machine_id, b.wall_s / r.wall_s, NULL) AS speedup,
       r.packing_id, r.packing_id = b.packing_id AS same_packing,
       p.instance_id, p.config_id, pc.baseline_id, r.build_id, r.machine_id,
       r.program, r.peak_mb, r.packed_share{axes},
       b.wall_s / r.wall_s / interval_factor(s.pairs, s.squares) AS speedup_low,
       b.wall_s / r.wall_s * interval_factor(s.pairs, s.squares) AS speedup_high, r.disturbance,
       iif(r.status = 'ok' AND r.wall_s > {late_share} * json_extract(c.budget, '$.seconds') + {start_up_seconds},
           r.wall_s / json_extract(c.budget, '$.seconds'), NULL) AS overrun,
       pi() / 2 * s.squares / nullif(s.pairs - 1, 0) / s.pairs AS speedup_variance, s.pairs - 1 AS speedup_df,
       r.taken_from, NULL AS gap_to_best
FROM plan_runs p
CROSS JOIN planned_instances i ON i.id = p.instance_id
CROSS JOIN configs c ON c.id = p.config_id
CROSS JOIN plan_configs pc ON pc.experiment_id = p.experiment_id AND pc.config_id = p.config_id
LEFT JOIN latest l ON l.config_id = p.config_id
LEFT JOIN runs o ON (o.experiment_id, o.instance_id, o.config_id, o.seed)
                  = (p.experiment_id, p.instance_id, p.config_id, p.seed) AND o.retired = 0
LEFT JOIN runs r ON r.id = o.id AND (o.status = 'skipped' OR o.program IS l.program)
LEFT JOIN run_spreads s ON s.run_id = r.id
LEFT JOIN runs b ON (b.experiment_id, b.instance_id, b.config_id, b.seed)
                  = (p.experiment_id, p.instance_id, pc.baseline_id, p.seed) AND b.retired = 0 AND b.status = 'ok'
WHERE p.experiment_id = {experiment}
ORDER BY p.position)sql";

constexpr std::string_view instances_sql = R"sql(
DROP TABLE IF EXISTS temp.planned_instances;
CREATE TEMP TABLE planned_instances (id INTEGER PRIMARY KEY, hash, name TEXT, problem TEXT, items INT, types INT, axes);
INSERT INTO planned_instances SELECT id, hash, name, problem, items, types, axes FROM experiment_instances
WHERE experiment_id = {0} AND id IN (SELECT instance_id FROM plan_runs WHERE experiment_id = {0});
DROP TABLE IF EXISTS temp.solver_axes;
CREATE TEMP TABLE solver_axes (name);
INSERT INTO solver_axes VALUES ('threads'), ('budget_s'), ('budget_evaluations'))sql";

// A cost or a length counts only against packings that hold as much.
constexpr const char* gaps_sql = R"sql(
WITH fullest AS MATERIALIZED (SELECT instance_id, max(packed_share) AS share FROM planned_runs GROUP BY instance_id),
rivals AS MATERIALIZED (
    SELECT p.rowid AS id, instance_id, objective, iif(problem = 'container-loading', -objective, objective) AS cost
    FROM planned_runs p JOIN fullest USING (instance_id)
    WHERE objective NOTNULL AND (problem = 'container-loading' OR packed_share IS share))
UPDATE planned_runs SET gap_to_best = iif(cost = least, 0.0, (cost - least) / abs(least))
FROM (SELECT id, cost, min(cost) OVER (PARTITION BY instance_id) AS least FROM rivals) WHERE planned_runs.rowid = id)sql";

std::string select_runs(std::int64_t experiment_id, std::string_view axes) {
    return fmt::format(selection, fmt::arg("axes", axes), fmt::arg("late_share", late_share),
                       fmt::arg("start_up_seconds", start_up_seconds), fmt::arg("experiment", experiment_id));
}

/// Where the axes of instances or of configurations are kept.
struct AxisSource {
    std::string_view noun;
    std::string_view table;
    std::string_view alias;
    std::string_view json;
};

/// Adds a column for each key. One whose name is taken gets the noun before it, as in `instance_seed`.
std::string axis_columns(SQLite::Database& database, std::int64_t experiment_id, const AxisSource& source,
                         std::vector<std::string>& taken) {
    const std::string keys = fmt::format(
        "SELECT DISTINCT key FROM {} t, json_each(t.{}) WHERE t.id IN "
        "(SELECT {}_id FROM plan_runs WHERE experiment_id = {})",
        source.table, source.json, source.noun, experiment_id);
    std::string columns;
    for (const Row& row : read_rows(database, keys).rows) {
        const std::string key = text_in(row.front());
        const auto is_same = [&](const std::string& name) { return sqlite3_stricmp(name.c_str(), key.c_str()) == 0; };
        taken.push_back(std::ranges::any_of(taken, is_same) ? fmt::format("{}_{}", source.noun, key) : key);
        if (source.noun == "config" && key != "threads") {
            database.exec(fmt::format("INSERT INTO solver_axes VALUES ({})", sql_text(taken.back())));
        }
        columns += fmt::format(
            ", CASE json_type({0}.{1}, {2}) WHEN 'true' THEN 'true' WHEN 'false' THEN 'false' "
            "ELSE json_extract({0}.{1}, {2}) END AS {3}",
            source.alias, source.json, sql_text("$.\"" + key + "\""), sql_name(taken.back()));
    }
    return columns;
}

}  // namespace

std::string speedup_interval_sql(std::string_view aggregate) {
    // The runs' errors are taken as independent, so they partly cancel. The degrees of freedom are Satterthwaite's.
    constexpr std::string_view error =
        "error_factor(sum({0}) / pow({1}, 2), pow(sum({0}), 2) / sum(pow({0}, 2) / speedup_df))";
    std::array<std::string, 2> ends{"NULL", "NULL"};
    if (aggregate == "mean" || aggregate == "geomean") {
        const std::string factor =
            aggregate == "mean" ? fmt::format(error, "speedup * speedup * speedup_variance", "sum(speedup)")
                                : fmt::format(error, "iif(speedup ISNULL, NULL, speedup_variance)", "count(speedup)");
        ends = {fmt::format("{}(speedup) / {}", aggregate, factor), fmt::format("{}(speedup) * {}", aggregate, factor)};
    } else if (aggregate == "median" || aggregate == "min" || aggregate == "max") {
        ends = {fmt::format("{}(speedup_low)", aggregate), fmt::format("{}(speedup_high)", aggregate)};
    }
    return fmt::format(
        "iif(count(speedup_low) = count(speedup), {}, NULL), iif(count(speedup_low) = count(speedup), {}, NULL)",
        ends[0], ends[1]);
}

void make_planned_runs(SQLite::Database& database, std::int64_t experiment_id) {
    database.exec(fmt::format(instances_sql, experiment_id));
    std::vector<std::string> taken = read_rows(database, select_runs(experiment_id, "") + " LIMIT 0").names;
    std::string axes = axis_columns(database, experiment_id, {"config", "configs", "c", "parameters"}, taken);
    axes += axis_columns(database, experiment_id, {"instance", "planned_instances", "i", "axes"}, taken);
    database.exec(fmt::format("DROP TABLE IF EXISTS temp.{0}; CREATE TEMP TABLE {0} AS {1}", planned_runs,
                              select_runs(experiment_id, axes)));
    database.exec(gaps_sql);
}

}  // namespace packlab::reports
