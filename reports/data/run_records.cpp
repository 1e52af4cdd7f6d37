#include "reports/data/run_records.hpp"

#include <SQLiteCpp/SQLiteCpp.h>
#include <fmt/format.h>

#include "model/formats/json.hpp"

namespace packlab::reports {
namespace {

constexpr std::string_view records_sql = R"sql(
SELECT r.experiment_id || ' ' || r.config_id || ' ' || i.problem AS series, e.name AS experiment, i.problem,
       coalesce(pc.label, c.solver) AS label, c.solver, c.budget, c.repeats, c.parameters,
       i.hash, r.seed, r.status, r.objective, r.wall_s, r.packed_share
FROM runs r JOIN experiments e ON e.id = r.experiment_id JOIN instances i ON i.id = r.instance_id
JOIN configs c ON c.id = r.config_id LEFT JOIN plan_configs pc USING (experiment_id, config_id)
WHERE {} ORDER BY r.experiment_id, r.config_id, r.id)sql";

}  // namespace

std::vector<RunSeries> series_where(SQLite::Database& database, std::string_view condition) {
    std::vector<RunSeries> all;
    std::map<std::string, std::size_t> places;
    for (SQLite::Statement rows(database, fmt::format(records_sql, condition)); rows.executeStep();) {
        const auto text = [&](const char* column) { return rows.getColumn(column).getString(); };
        const auto [place, is_new] = places.try_emplace(text("series"), all.size());
        if (is_new) {
            all.push_back({text("experiment"), text("problem"), text("label"), text("solver"), text("budget"),
                           rows.getColumn("repeats").getInt() > 0});
            const Node parameters = parse_json(text("parameters"), "a stored configuration");
            for (const Node& parameter : parameters.members()) {
                all.back().parameters[parameter.key()] = parameter.text();
            }
        }
        const SQLite::Column share = rows.getColumn("packed_share");
        all[place->second].runs[{text("hash"), rows.getColumn("seed").getInt64()}] = {
            text("status"), rows.getColumn("objective").getDouble(), rows.getColumn("wall_s").getDouble(),
            share.isNull() ? std::nullopt : std::optional(share.getDouble())};
    }
    return all;
}

}  // namespace packlab::reports
