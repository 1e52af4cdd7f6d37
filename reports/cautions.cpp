#include "reports/cautions.hpp"

#include <array>

namespace packlab::reports {
namespace {

/// Each query gives a sentence for each thing that it finds.
constexpr std::array<std::string_view, 8> caution_queries{
    R"sql(
SELECT 'this report mixes runs of ' || iif(machines > 1, machines || ' machines', '') || iif(machines > 1 AND builds > 1, ' and ', '')
       || iif(builds > 1, builds || ' builds', '') || '. `lab run --retry old` brings them up to date.'
FROM (SELECT count(DISTINCT machine_id) AS machines,
             count(DISTINCT iif(program ISNULL AND json_type(c.parameters, '$.version') ISNULL, build_id, NULL)) AS builds
      FROM planned_runs JOIN configs c ON c.id = config_id WHERE status <> 'skipped')
WHERE machines > 1 OR builds > 1)sql",
    R"sql(
SELECT replace(label, '`', char(39)) || ' mixes runs of ' || count(DISTINCT build_id) || ' builds under one version''s name.'
FROM planned_runs JOIN configs c ON c.id = config_id
WHERE program ISNULL AND status <> 'skipped' AND json_type(c.parameters, '$.version') NOTNULL
GROUP BY config_id HAVING count(DISTINCT build_id) > 1)sql",
    R"sql(
SELECT 'several versions of an outside solver have run. ' || replace(label, '`', char(39)) || ' is shown in its latest, without '
       || count(*) || ' of its runs; `lab run` does those again.'
FROM planned_runs WHERE status = 'outdated' GROUP BY config_id ORDER BY min(position))sql",
    R"sql(
SELECT replace(label, '`', char(39)) || ' was late in ' || count(overrun) || ' of ' || count(wall_s) || ' runs: it took up to '
       || printf('%.3g s, %.1f times its budget of %g s', max(wall_s), max(overrun), budget_s)
       || '. Its results are not those of that budget.'
FROM planned_runs GROUP BY config_id HAVING count(overrun) > 0 ORDER BY min(position))sql",
    R"sql(
SELECT count(disturbance) || ' of ' || count(*) || ' timed runs were disturbed, so their times are in doubt (such as: '
       || min(disturbance) || '). On an idle machine, `lab run --retry all --where "disturbance NOTNULL"` does them again.'
FROM (SELECT DISTINCT run_id, disturbance FROM planned_runs WHERE baseline_id NOTNULL AND status = 'ok')
HAVING count(disturbance) > 0)sql",
    R"sql(
SELECT replace(p.label, '`', char(39)) || ' had ' || max(r.threads) || ' threads on ' || min(m.cores)
       || ' cores. With more threads than cores, its times say little.'
FROM planned_runs p JOIN runs r ON r.id = p.run_id JOIN machines m ON m.id = r.machine_id
WHERE r.status = 'ok' AND r.threads > m.cores GROUP BY p.config_id ORDER BY min(position))sql",
    R"sql(
SELECT replace(p.label, '`', char(39)) || ' has a speed-up above its ' || max(r.threads) || ' threads in ' || count(*)
       || printf(' runs, up to %.3g. ', max(p.speedup)) || 'Threads alone cannot give that: it does less work than its '
       || 'baseline, gains from caches, or was timed against a disturbed baseline.'
FROM planned_runs p JOIN runs r ON r.id = p.run_id
WHERE r.threads > 1 AND p.speedup > r.threads GROUP BY p.config_id ORDER BY min(position))sql",
    // A packing's objective stands on its first line, which is quick to read.
    R"sql(
SELECT 'the stored objective is not that of the packing in ' || count(*) || ' of these runs, so the database has been '
       || 'changed. Trust nothing here before `lab check` passes.'
FROM planned_runs p JOIN packings k ON k.id = p.packing_id
WHERE abs(p.objective - substr(k.json, instr(k.json, '", "objective": ') + 16, 30)) > 1e-9 * abs(p.objective)
HAVING count(*) > 0)sql"};

}  // namespace

std::vector<Block> cautions_of(SQLite::Database& database) {
    std::vector<Block> cautions;
    for (const std::string_view query : caution_queries) {
        for (const Row& row : read_rows(database, query).rows) {
            cautions.emplace_back(Paragraph{"Take care: " + text_in(row.front()), true});
        }
    }
    return cautions;
}

}  // namespace packlab::reports
