#include "reports/overview.hpp"

#include "reports/sections.hpp"

namespace packlab::reports {
namespace {

// A configuration that finished nothing, such as one that needs a GPU, must not empty everyone's means.
constexpr std::string_view summary_sql = R"sql(
WITH working AS (SELECT DISTINCT part, problem, config_id FROM planned_runs WHERE status = 'ok'),
     spoilt AS (SELECT DISTINCT part, instance_id FROM planned_runs JOIN working USING (part, problem, config_id)
                WHERE status <> 'ok'),
     judged AS (SELECT p.*, iif(p.status = 'ok' AND s.part ISNULL, 1, NULL) AS counts
                FROM planned_runs p LEFT JOIN spoilt s USING (part, instance_id))
SELECT problem, label AS configuration, count(*) AS runs, sum(status = 'ok') AS ok, count(counts) AS "in the means",
       avg(objective * counts) AS objective, 100 * avg(gap * counts) AS "gap to bound, %",
       avg(wall_s * counts) AS seconds, geomean(speedup * counts) AS "speed-up"
FROM judged GROUP BY part, problem, config_id ORDER BY min(position))sql";

}  // namespace

std::vector<Block> overview_blocks(SQLite::Database& database) {
    Table summary = table_of(read_rows(database, summary_sql));
    summary.caption = "Means over the instances that every configuration finished.";
    summary.is_headline = true;
    return {Heading{"Summary"}, std::move(summary)};
}

}  // namespace packlab::reports
