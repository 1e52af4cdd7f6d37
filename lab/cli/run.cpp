#include <fmt/format.h>

#include <iostream>

#include <algorithm>
#include "lab/cli/backlog.hpp"
#include "lab/cli/commands.hpp"
#include "lab/cli/dry_run.hpp"
#include "lab/cli/submit.hpp"
#include "lab/cluster/shards.hpp"
#include "lab/inputs/limits.hpp"
#include "lab/inputs/named_containers.hpp"
#include "lab/runner/interruption.hpp"
#include "lab/runner/runner.hpp"
#include "lab/store/claims.hpp"
#include "lab/store/generated.hpp"
#include "lab/store/reuse.hpp"
#include "lab/store/run_store.hpp"
#include "lab/system/bundle.hpp"
#include "lab/system/cores.hpp"
#include "lab/system/launch.hpp"
#include "model/text.hpp"
#include "reports/report.hpp"

namespace packlab::cli {
namespace {

Database::Access access_for(const RunArguments& arguments) {
    return arguments.shard ? Database::Access::write_without_wal : Database::Access::write;
}

bool has_pending(const Plan& plan) {
    return std::ranges::any_of(plan.instances, &PlannedInstance::is_pending);
}

/// Each is stored at once, so that a failure or an interruption loses no other.
void generate_pending(const Plan& plan, const RunArguments& arguments) {
    std::cerr << fmt::format("{}: generating {}\n", on_one_line(plan.name),
                             counted(std::ranges::count_if(plan.instances, &PlannedInstance::is_pending), "instance"));
    Database database(arguments.report.database, access_for(arguments));
    for (const PlannedInstance& instance : plan.instances) {
        // Instances that differ only in an override share a call.
        if (instance.is_pending() && !find_generated(database.sql(), *instance.generation)) {
            keep_generated(database.sql(), *instance.generation, packlab::generate(*instance.generation));
        }
    }
}

/// Makes the report with no runs in it, so that a mistake in it shows now and not hours later.
void check_report(const Plan& plan) {
    if (!plan.report.members().empty() && !plan.runs.empty() && !has_pending(plan)) {
        Database rehearsal;
        store_plan(rehearsal.sql(), plan);
        reports::make_report(rehearsal.sql(), plan.name, &plan.report);
    }
}

/// The matrix, as far as this call is to do it.
std::vector<PlannedRun> own_runs(const Plan& plan, const RunArguments& arguments) {
    std::vector<PlannedRun> runs = arguments.only ? listed_runs(plan, *arguments.only) : plan.runs;
    return arguments.shard ? runs_of_shard(plan, std::move(runs), parse_shard(*arguments.shard, {"--shard"})) : runs;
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
std::int64_t complete(const Plan& plan, const std::vector<PlannedRun>& runs, const RunArguments& arguments, int jobs,
                      Database& database, const Claims& claims) {
    const PlanIds ids = store_plan(database.sql(), plan);
    Backlog backlog = backlog_among(database.sql(), plan, runs, ids, retried_runs(database.sql(), plan, arguments));
    if (arguments.retried.empty() && !arguments.where) {
        find_reusable(database.sql(), plan, ids, backlog);
        take_runs(database.sql(), ids, backlog.taken);
    }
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
            database.settle(std::chrono::milliseconds(200));
        });
        run_all(
            plan, backlog.runs, jobs, standard_display(),
            [&](const PlannedRun& run, const Instance& instance, const Outcome& outcome) {
                store.add(run, instance, outcome);
                const auto& door = plan.instances[run.instance].dropped_door;
                if (const auto warning =
                        door ? door_warning(outcome.finer_instance.value_or(instance), outcome.packing, *door)
                             : std::nullopt) {
                    std::cerr << fmt::format("{} ({} on {})\n", *warning, on_one_line(plan.configs[run.config].label),
                                             on_one_line(instance.name));
                }
            },
            &sharing);
    }
    return backlog_among(database.sql(), plan, runs, ids).failed;
}

std::int64_t open_and_complete(const Plan& plan, const std::vector<PlannedRun>& runs, const RunArguments& arguments,
                               int jobs) {
    Claims claims;
    Database database(arguments.report.database, access_for(arguments));
    claims.open(arguments.report.database);
    try {
        return complete(plan, runs, arguments, jobs, database, claims);
    } catch (const SQLite::Exception& error) {
        throw std::runtime_error(database.describe(error) + "; the runs stored so far are kept");
    }
}

}  // namespace

ExitStatus run(const RunArguments& arguments) {
    require_choice("--profile", arguments.profile, {"quick", "full"});
    check_formats(arguments.report);
    const int jobs = arguments.jobs ? parse_threads(*arguments.jobs, {"--jobs"}, "jobs") : core_count();
    const std::filesystem::path file = experiment_file(arguments.report.experiment);
    Plan plan = plan_with_stored_instances(file, arguments.profile, arguments.report.database);
    if (!arguments.is_dry && has_pending(plan)) {
        generate_pending(plan, arguments);
        plan = plan_with_stored_instances(file, arguments.profile, arguments.report.database);
        if (has_pending(plan)) {
            throw InputError({file.string()},
                             "a generator's files changed while it ran; keep its output out of `watch`");
        }
    }
    plan.checkpoints = arguments.report.database + ".checkpoints";
    check_report(plan);
    request_of(plan);
    for (const std::string& warning : plan.warnings) {
        std::cerr << warning << '\n';
    }
    if (plan.runs.empty() && plan.report.text_or("absent", "").find("data set") != std::string::npos) {
        throw InputError({file.string()}, "there is nothing to run without that data");
    }
    if (arguments.slurm && !has_pending(plan) && submit_to_slurm(plan, file, arguments)) {
        return done;
    }
    const std::vector<PlannedRun> runs = own_runs(plan, arguments);
    if (arguments.is_dry) {
        print_plan(plan, read_backlog(plan, runs, arguments, Venue::here));
        return done;
    }
    const std::int64_t failures = open_and_complete(plan, runs, arguments, jobs);
    if (arguments.shard) {
        std::cout << fmt::format(
            "Shard {} is in {}; `lab merge` joins the shards, and `lab report` then writes the report.\n",
            *arguments.shard, arguments.report.database);
    } else {
        std::cout << save_report(plan.name, arguments.report);
    }
    if (failures > 0) {
        std::cerr << fmt::format("{} failed; the view `results` has each one's status and reason.\n",
                                 counted(failures, "run"));
    }
    return failures > 0 ? failed : done;
}

}  // namespace packlab::cli
