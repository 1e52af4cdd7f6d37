#include <fmt/format.h>

#include <iostream>

#include "lab/bundle.hpp"
#include "lab/cli/commands.hpp"
#include "lab/cli/dry_run.hpp"
#include "lab/limits.hpp"
#include "lab/machine.hpp"
#include "lab/outside/launch.hpp"
#include "lab/runner/interruption.hpp"
#include "lab/runner/runner.hpp"
#include "lab/store/claims.hpp"
#include "lab/store/run_filter.hpp"
#include "lab/store/run_store.hpp"
#include "reports/report.hpp"

namespace packlab::cli {
namespace {

/// Makes the report with no runs in it, so that a mistake in it shows now and not hours later.
void check_report(const Plan& plan) {
    if (!plan.report.members().empty()) {
        Database rehearsal;
        store_plan(rehearsal.sql(), plan);
        reports::make_report(rehearsal.sql(), plan.name, &plan.report);
    }
}

Backlog backlog_with_retries(SQLite::Database& database, const Plan& plan, const PlanIds& ids,
                             const RunArguments& arguments) {
    if (arguments.retried.empty() && !arguments.where) {
        return backlog_of(database, plan, ids);
    }
    return backlog_of(database, plan, ids,
                      runs_passing(database, plan.name, {arguments.retried, {"--retry"}, arguments.where}));
}

void dry_run(const Plan& plan, const RunArguments& arguments) {
    const std::filesystem::path path = arguments.report.database;
    std::error_code error;
    const bool has_content = std::filesystem::file_size(path, error) > 0 && !error;
    Database database = has_content ? Database(path, Database::Access::read) : Database();
    print_plan(plan, backlog_with_retries(database.sql(), plan, look_up_plan(database.sql(), plan), arguments));
}

class SharedDatabase final : public Sharing {
public:
    SharedDatabase(const Claims& claims, RunStore& store) : claims_(claims), store_(store) {}

    bool claim(const std::string& job, bool waits) override { return claims_.take(job, waits); }
    void release(const std::string& job) override { claims_.give_up(job); }
    bool is_done(const PlannedRun& run) override { return store_.is_taken(run); }

private:
    const Claims& claims_;
    RunStore& store_;
};

void tell_state(const Plan& plan, const Backlog& backlog) {
    std::cerr << state_of(plan, backlog);
    if (backlog.outdated > 0) {
        std::cerr << fmt::format(
            "An outside solver has changed: doing {} again. The view `run_history` keeps the old rows.\n",
            counted(backlog.outdated, "run"));
    }
    if (backlog.old > 0) {
        std::cerr << fmt::format(
            "Another build or machine did {}; the report lists each, and --retry old does them again.\n",
            counted(backlog.old, "stored run"));
    }
}

/// Returns how many of the plan's runs have failed, now or earlier.
std::int64_t complete(const Plan& plan, const RunArguments& arguments, int jobs, Database& database,
                      const Claims& claims) {
    const PlanIds ids = store_plan(database.sql(), plan);
    const Backlog backlog = backlog_with_retries(database.sql(), plan, ids, arguments);
    tell_state(plan, backlog);
    if (backlog.runs.empty()) {
        return backlog.failed;
    }
    RunStore store(database.sql(), ids);
    {
        SharedDatabase sharing(claims, store);
        const Interruption interruption([&] {
            std::cerr << "\nInterrupted. The finished runs are stored, and the same command does the rest.\n";
            outside::end_all_programs();
            store.stop();
            database.settle();
        });
        run_all(
            plan, backlog.runs, jobs, standard_display(),
            [&](const PlannedRun& run, const Instance& instance, const Outcome& outcome) {
                store.add(run, instance, outcome);
            },
            &sharing);
    }
    return backlog_of(database.sql(), plan, ids).failed;
}

std::int64_t open_and_complete(const Plan& plan, const RunArguments& arguments, int jobs) {
    Claims claims;
    Database database(arguments.report.database, Database::Access::write);
    claims.open(arguments.report.database);
    try {
        return complete(plan, arguments, jobs, database, claims);
    } catch (const SQLite::Exception& error) {
        throw std::runtime_error(database.describe(error) + "; the runs stored so far are kept");
    }
}

}  // namespace

ExitStatus run(const RunArguments& arguments) {
    require_choice("--profile", arguments.profile, {"quick", "full"});
    check_formats(arguments.report);
    const int jobs = arguments.jobs ? parse_threads(*arguments.jobs, {"--jobs"}, "jobs") : core_count();
    const Plan plan =
        plan_experiment(experiment_file(arguments.report.experiment), arguments.profile, built_in_catalogue());
    check_report(plan);
    for (const std::string& warning : plan.warnings) {
        std::cerr << warning << '\n';
    }
    if (arguments.is_dry) {
        dry_run(plan, arguments);
        return done;
    }
    const std::int64_t failures = open_and_complete(plan, arguments, jobs);
    write_report(plan.name, arguments.report);
    if (failures > 0) {
        std::cerr << fmt::format("{} failed; the view `results` has each one's status and reason.\n",
                                 counted(failures, "run"));
    }
    return failures > 0 ? failed : done;
}

}  // namespace packlab::cli
