#include "lab/cli/dry_run.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <iostream>

#include "lab/system/shell.hpp"
#include "model/text.hpp"
#include "reports/formats/output.hpp"

namespace packlab::cli {
namespace {

std::string programs_text(const Plan& plan) {
    std::string text;
    const auto add = [&](const std::string& name, const std::filesystem::path& folder, const std::string& command) {
        text += text.empty() ? fmt::format("It starts these programs, with your rights, in {}:\n",
                                           folder.lexically_normal().string())
                             : "";
        text += fmt::format("  {}: {}\n", on_one_line(name), on_one_line(command));
    };
    for (const PlannedInstance& instance : plan.instances) {
        if (instance.is_pending()) {
            add(instance.name, instance.generation->launcher.folder, instance.generation->command());
        }
    }
    for (const Config& config : plan.configs) {
        if (const outside::Program* const program = config.engine->program(); program != nullptr && !config.is_past) {
            add(config.label, program->folder, shell_text(outside::command_with(*program, {})));
        }
    }
    return text.empty() ? "" : text + "\n";
}

}  // namespace

std::string state_of(const Plan& plan, const Backlog& backlog) {
    std::string state = fmt::format("{}, profile {}: {} to do, {} stored", on_one_line(plan.name), plan.profile,
                                    counted(std::ssize(backlog.runs), "run"), backlog.stored);
    if (!backlog.taken.empty()) {
        state += fmt::format(", {} taken from earlier runs", backlog.taken.size());
    }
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
        instances.rows.push_back({{instance.name},
                                  {instance.is_pending() ? "?" : std::to_string(instance.items)},
                                  {std::to_string(of_instances[index])}});
    }
    reports::Table configs{.columns = {{"configuration"}, {"budget"}, {"runs to do", true}, {"how"}}};
    for (std::size_t index = 0; index < plan.configs.size(); ++index) {
        const Config& config = plan.configs[index];
        std::string how =
            config.baseline ? fmt::format("timed against {}", plan.configs[*config.baseline].label) : "untimed";
        if (const Refusal reason = unavailability_of(config.solver(), config.parameters)) {
            how = "skipped: " + *reason;
        }
        how = config.is_past ? "an earlier version: only its stored runs" : how;
        configs.rows.push_back(
            {{config.label}, {budget_json(config.budget)}, {std::to_string(of_configs[index])}, {how}});
    }
    std::cout << reports::plain_text(instances) << '\n'
              << reports::plain_text(configs) << '\n'
              << programs_text(plan) << state_of(plan, backlog);
}

}  // namespace packlab::cli
