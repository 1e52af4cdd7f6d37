#include <fmt/format.h>
#include <fmt/ranges.h>

#include <iostream>

#include "lab/cli/commands.hpp"
#include "lab/limits.hpp"
#include "lab/machine.hpp"
#include "lab/runner/runner.hpp"
#include "lab/store/run_store.hpp"
#include "model/formats/text.hpp"
#include "reports/formats/output.hpp"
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

std::string state_of(const Plan& plan, const Backlog& backlog) {
    std::string state = fmt::format("{}, profile {}: {} to do, {} stored", on_one_line(plan.name), plan.profile,
                                    counted(std::ssize(backlog.runs), "run"), backlog.stored);
    if (backlog.excluded > 0) {
        state += fmt::format(", {} excluded ({})", backlog.excluded, fmt::join(plan.exclusions, "; "));
    }
    return state + "\n";
}

void print_plan(const Plan& plan, const Backlog& backlog) {
    std::vector<std::int64_t> of_configs(plan.configs.size());
    std::vector<std::int64_t> of_instances(plan.instances.size());
    for (const PlannedRun& run : backlog.runs) {
        ++of_configs[run.config];
        ++of_instances[run.instance];
    }
    reports::Table instances{.columns = {{"instance"}, {"items", true}, {"runs to do", true}}};
    for (std::size_t index = 0; index < plan.instances.size(); ++index) {
        const PlannedInstance& instance = plan.instances[index];
        instances.rows.push_back(
            {{instance.name}, {std::to_string(instance.items)}, {std::to_string(of_instances[index])}});
    }
    reports::Table configs{.columns = {{"configuration"}, {"budget"}, {"runs to do", true}, {"how"}}};
    for (std::size_t index = 0; index < plan.configs.size(); ++index) {
        const Config& config = plan.configs[index];
        std::string how = config.baseline ? fmt::format("timed up to {} against {}", counted(config.repeats, "time"),
                                                        plan.configs[*config.baseline].label)
                                          : "untimed";
        if (const Refusal reason = unavailability_of(*config.solver, config.parameters)) {
            how = "skipped: " + *reason;
        }
        configs.rows.push_back(
            {{config.label}, {budget_json(config.budget)}, {std::to_string(of_configs[index])}, {how}});
    }
    std::cout << reports::plain_text(instances) << '\n'
              << reports::plain_text(configs) << '\n'
              << state_of(plan, backlog);
}

void dry_run(const Plan& plan, const std::filesystem::path& path) {
    std::error_code error;
    const bool has_content = std::filesystem::file_size(path, error) > 0 && !error;
    Database database = has_content ? Database(path, Database::Access::read) : Database();
    print_plan(plan, backlog_of(database.sql(), plan, look_up_plan(database.sql(), plan)));
}

/// Returns how many of the plan's runs have failed, now or earlier.
std::int64_t complete(const Plan& plan, const std::filesystem::path& path, int jobs) {
    Database database(path, Database::Access::write);
    const PlanIds ids = store_plan(database.sql(), plan);
    const Backlog backlog = backlog_of(database.sql(), plan, ids);
    std::cerr << state_of(plan, backlog);
    if (backlog.runs.empty()) {
        return backlog.failed;
    }
    RunStore store(database.sql(), ids);
    if (const std::int64_t foreign = store.count_foreign_runs(); foreign > 0) {
        std::cerr << fmt::format("Another build or machine did {}; the report lists each.\n",
                                 counted(foreign, "stored run"));
    }
    run_all(plan, backlog.runs, jobs, standard_display(),
            [&](const PlannedRun& run, const Instance& instance, const Outcome& outcome) {
                store.add(run, instance, outcome);
            });
    return backlog_of(database.sql(), plan, ids).failed;
}

}  // namespace

ExitStatus run(const RunArguments& arguments) {
    require_choice("--profile", arguments.profile, {"quick", "full"});
    const int jobs = arguments.jobs ? parse_threads(*arguments.jobs, {"--jobs"}, "jobs") : core_count();
    const Plan plan = plan_experiment(arguments.report.experiment, arguments.profile, built_in_catalogue());
    check_report(plan);
    for (const std::string& warning : plan.warnings) {
        std::cerr << warning << '\n';
    }
    if (arguments.is_dry) {
        dry_run(plan, arguments.report.database);
        return done;
    }
    std::int64_t failures = 0;
    try {
        failures = complete(plan, arguments.report.database, jobs);
    } catch (const SQLite::Exception& error) {
        throw std::runtime_error(
            fmt::format("{}: {}; the runs stored so far are kept", arguments.report.database, error.what()));
    }
    write_report(plan.name, arguments.report);
    if (failures > 0) {
        std::cerr << fmt::format("{} failed; the view `results` has each one's status and reason.\n",
                                 counted(failures, "run"));
    }
    return failures > 0 ? failed : done;
}

}  // namespace packlab::cli
