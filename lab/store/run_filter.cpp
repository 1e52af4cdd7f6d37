#include "lab/store/run_filter.hpp"

#include <fmt/format.h>

#include <map>

#include "lab/engines/engine.hpp"
#include "lab/store/provenance.hpp"
#include "reports/data/sql.hpp"

namespace packlab {

std::set<std::int64_t> runs_passing(SQLite::Database& database, const std::string& experiment,
                                    const RunFilter& filter) {
    std::map<std::string, std::string> conditions{{"all", "1"},
                                                  {"failed", "status IN ('invalid', 'timeout', 'memory', 'crashed')"},
                                                  {"old", is_old_sql(look_up_provenance(database))}};
    for (const std::string& status : status_names()) {
        conditions[status] = "status = " + reports::sql_text(status);
    }
    std::string is_of_kind = filter.kinds.empty() ? "1" : "0";
    for (const std::string& kind : filter.kinds) {
        if (!conditions.contains(kind)) {
            throw InputError(filter.kinds_from,
                             fmt::format("\"{}\" is not known{}", kind, suggestion(kind, keys_of(conditions))));
        }
        is_of_kind += " OR " + conditions[kind];
    }
    const auto ids_where = [&](const std::string& condition) {
        std::set<std::int64_t> ids;
        for (const reports::Row& row :
             reports::read_rows(database, fmt::format("SELECT run_id FROM run_history WHERE {}\n", condition),
                                {"--where"})
                 .rows) {
            ids.insert(static_cast<std::int64_t>(reports::number_in(row.front()).value_or(0)));
        }
        return ids;
    };
    // Asked apart, so that no SQL of the user's can reach beyond the experiment.
    std::set<std::int64_t> ids =
        ids_where(fmt::format("experiment = {} AND ({})", reports::sql_text(experiment), is_of_kind));
    if (filter.where) {
        std::erase_if(ids, [wanted = ids_where(*filter.where)](std::int64_t id) { return !wanted.contains(id); });
    }
    return ids;
}

void remove_runs(SQLite::Database& database, const std::set<std::int64_t>& ids) {
    WriteTransaction transaction(database);
    Prepared remove(database, "DELETE FROM runs WHERE id = ?");
    for (const std::int64_t id : ids) {
        remove(id);
    }
    // Without the index, the foreign key would read all runs for each packing.
    database.exec(
        "CREATE INDEX runs_by_packing ON runs (packing_id);"
        "DELETE FROM packings WHERE NOT EXISTS (SELECT 1 FROM runs WHERE packing_id = packings.id);"
        "DROP INDEX runs_by_packing");
    transaction.commit();
}

}  // namespace packlab
