#include "lab/store/reuse.hpp"

#include <SQLiteCpp/VariadicBind.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "lab/store/provenance.hpp"
#include "reports/data/sql.hpp"

namespace packlab {
namespace {

/// Besides the configuration itself, those of an outside solver with limits that are no higher.
constexpr const char* kin_sql = R"sql(
SELECT id FROM configs WHERE id = ?1 UNION
SELECT id FROM configs WHERE solver = ?2 AND budget = ?4 AND repeats = 0
  AND json_extract(parameters, '$.memory_mb') <= json_extract(?3, '$.memory_mb')
  AND json_extract(parameters, '$.grace_seconds') <= json_extract(?3, '$.grace_seconds')
  AND json_remove(parameters, '$.memory_mb', '$.grace_seconds') = json_remove(?3, '$.memory_mb', '$.grace_seconds'))sql";

/// A failure counts only under the very same limits. An earlier version's runs are of an earlier build.
constexpr std::string_view donor_sql = R"sql(
SELECT id, status NOT IN ('ok', 'unsupported') FROM runs
WHERE (experiment_id, instance_id, config_id, seed, retired) = (?1, ?2, ?3, ?4, 0) AND status <> 'skipped'
  AND (config_id = ?5 OR status IN ('ok', 'unsupported')) AND (?7 OR (NOT {} AND program IS ?6)))sql";

class Donors {
public:
    Donors(SQLite::Database& database, const Plan& plan, const PlanIds& ids)
        : plan_(plan), ids_(ids), find_(database, fmt::format(donor_sql, is_old_sql(look_up_provenance(database)))) {
        std::multimap<std::int64_t, std::int64_t> experiments;
        for (SQLite::Statement row(database, "SELECT DISTINCT config_id, experiment_id FROM runs");
             row.executeStep();) {
            experiments.emplace(row.getColumn(0).getInt64(), row.getColumn(1).getInt64());
        }
        SQLite::Statement kin(database, kin_sql);
        places_.resize(plan.configs.size());
        for (std::size_t index = 0; index < plan.configs.size() && !experiments.empty(); ++index) {
            const Config& config = plan.configs[index];
            kin.reset();
            SQLite::bind(kin, ids.configs[index], config.engine->program() != nullptr ? config.solver().name : "",
                         parameters_json(config), budget_json(config.budget));
            while (config.repeats == 0 && kin.executeStep()) {
                for (auto [at, end] = experiments.equal_range(kin.getColumn(0).getInt64()); at != end; ++at) {
                    if (at->first != ids.configs[index] || at->second != ids.experiment) {
                        places_[index].emplace_back(*at);
                    }
                }
            }
        }
    }

    /// One that did not fail, if there is a choice.
    std::optional<TakenRun> operator()(const PlannedRun& run) {
        std::optional<TakenRun> best;
        for (const auto& [config, experiment] : places_[run.config]) {
            find_.reset();
            SQLite::bind(find_, experiment, ids_.instances[run.instance], config, run.seed, ids_.configs[run.config]);
            const std::optional<std::string>& program = ids_.programs[run.config];
            program ? find_.bind(6, *program) : find_.bind(6);
            find_.bind(7, plan_.configs[run.config].is_past ? 1 : 0);
            if ((!best || best->has_failed) && find_.executeStep()) {
                best = {run, find_.getColumn(0).getInt64(), find_.getColumn(1).getInt() != 0};
            }
        }
        return best;
    }

private:
    const Plan& plan_;
    const PlanIds& ids_;
    SQLite::Statement find_;
    std::vector<std::vector<std::pair<std::int64_t, std::int64_t>>> places_;  ///< Configurations and experiments.
};

}  // namespace

void find_reusable(SQLite::Database& database, const Plan& plan, const PlanIds& ids, Backlog& backlog) {
    if (!plan.reuses || (backlog.runs.empty() && backlog.lost.empty())) {
        return;
    }
    Donors donor_of(database, plan, ids);
    const auto is_taken = [&](const PlannedRun& run) {
        const std::optional<TakenRun> taken = run.replaces == 0 ? donor_of(run) : std::nullopt;
        if (taken) {
            backlog.taken.push_back(*taken);
            backlog.failed += taken->has_failed ? 1 : 0;
        }
        return taken.has_value();
    };
    std::erase_if(backlog.runs, is_taken);
    backlog.excluded -= static_cast<std::int64_t>(std::erase_if(backlog.lost, is_taken));
}

void take_runs(SQLite::Database& database, const PlanIds& ids, const std::vector<TakenRun>& taken) {
    if (taken.empty()) {
        return;
    }
    std::vector<std::string> columns = reports::columns_of(database, "runs");
    for (const char* const own : {"id", "experiment_id", "config_id", "taken_from"}) {
        std::erase(columns, own);
    }
    WriteTransaction transaction(database);
    Prepared copy(database,
                  fmt::format("INSERT OR IGNORE INTO runs (experiment_id, config_id, taken_from, {0}) SELECT ?, ?, "
                              "coalesce(taken_from, (SELECT name FROM experiments e WHERE e.id = "
                              "experiment_id)), {0} FROM runs WHERE id = ? RETURNING id",
                              fmt::join(columns, ", "))
                      .c_str());
    Prepared copy_timings(database,
                          "INSERT INTO timings SELECT ?, repeat, wall_s, cpu_s FROM timings WHERE run_id = ?");
    Prepared copy_steps(
        database,
        "INSERT INTO improvements SELECT ?, step, seconds, evaluations, objective FROM improvements WHERE run_id = ?");
    for (const TakenRun& each : taken) {
        if (const std::optional<std::int64_t> id = copy(ids.experiment, ids.configs[each.run.config], each.donor)) {
            copy_timings(*id, each.donor);
            copy_steps(*id, each.donor);
        }
    }
    transaction.commit();
}

}  // namespace packlab
