#include "lab/cli/backlog.hpp"

#include "lab/store/plan_store.hpp"
#include "lab/store/run_filter.hpp"

namespace packlab::cli {

std::set<std::int64_t> retried_runs(SQLite::Database& database, const Plan& plan, const RunArguments& arguments) {
    if (arguments.retried.empty() && !arguments.where) {
        return {};
    }
    return runs_passing(database, plan.name, {arguments.retried, {"--retry"}, arguments.where});
}

Backlog read_backlog(const Plan& plan, const std::vector<PlannedRun>& runs, const RunArguments& arguments,
                     Venue venue) {
    const std::filesystem::path path = arguments.report.database;
    std::error_code error;
    const bool has_content = std::filesystem::file_size(path, error) > 0 && !error;
    Database database = has_content ? Database(path, Database::Access::read) : Database();
    return backlog_among(database.sql(), plan, runs, look_up_plan(database.sql(), plan),
                         retried_runs(database.sql(), plan, arguments), venue);
}

}  // namespace packlab::cli
