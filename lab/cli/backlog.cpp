#include "lab/cli/backlog.hpp"

#include "lab/store/generated.hpp"
#include "lab/store/plan_store.hpp"
#include "lab/store/reuse.hpp"
#include "lab/store/run_filter.hpp"

namespace packlab::cli {
namespace {

/// To read; an empty one if there is no file.
std::unique_ptr<Database> database_if_any(const std::filesystem::path& path) {
    std::error_code error;
    const bool has_content = std::filesystem::file_size(path, error) > 0 && !error;
    return has_content ? std::make_unique<Database>(path, Database::Access::read) : std::make_unique<Database>();
}

}  // namespace

std::set<std::int64_t> retried_runs(SQLite::Database& database, const Plan& plan, const RunArguments& arguments) {
    if (arguments.retried.empty() && !arguments.where) {
        return {};
    }
    return runs_passing(database, plan.name, {arguments.retried, {"--retry"}, arguments.where});
}

Backlog read_backlog(const Plan& plan, const std::vector<PlannedRun>& runs, const RunArguments& arguments,
                     Venue venue) {
    const std::unique_ptr<Database> opened = database_if_any(arguments.report.database);
    Database& database = *opened;
    const PlanIds ids = look_up_plan(database.sql(), plan);
    Backlog backlog =
        backlog_among(database.sql(), plan, runs, ids, retried_runs(database.sql(), plan, arguments), venue);
    if (venue == Venue::here && arguments.retried.empty() && !arguments.where) {
        find_reusable(database.sql(), plan, ids, backlog);
    }
    return backlog;
}

Plan plan_with_stored_instances(const std::filesystem::path& file, const std::string& profile,
                                const std::filesystem::path& database_path) {
    // Most experiments never ask.
    std::unique_ptr<Database> database;
    return plan_experiment(file, profile, built_in_catalogue(), [&](const Generation& generation) {
        if (!database) {
            database = database_if_any(database_path);
        }
        return find_generated(database->sql(), generation);
    });
}

}  // namespace packlab::cli
