#include "lab/engines/engine.hpp"

#include "lab/planning/omissions.hpp"

namespace packlab {

Outcome outcome_of(planning::Plan plan) {
    const bool is_timed = plan.status == Status::ok || plan.status == Status::invalid;
    return {.status = plan.status,
            .reason = std::move(plan.reason),
            .threads = plan.threads,
            .packing = std::move(plan.packing),
            .evaluations = plan.evaluations,
            .improvements = std::move(plan.improvements),
            .timings = is_timed ? std::vector{plan.timing} : std::vector<Timing>{},
            .clock_readings = plan.clock_readings,
            .finer_instance = std::move(plan.finer_instance),
            .proven_bound = plan.proven_bound};
}

std::optional<Outcome> refused_outcome(const Solver& solver, const Task& task) {
    const std::optional<planning::Plan> refused = planning::refused_plan(solver, task);
    return refused ? std::optional(outcome_of(*refused)) : std::nullopt;
}

Outcome Engine::run(Task task, const Budget& budget, const std::filesystem::path& checkpoint) const {
    task.threads = threads(task.parameters, task.threads);
    if (std::optional<Outcome> refused = refused_outcome(solver(), task)) {
        return std::move(*refused);
    }
    Outcome outcome = carry_out(task, budget, checkpoint);
    outcome.threads = task.threads;
    if (const Refusal fault = planning::needless_omission(task.instance, outcome.packing)) {
        outcome.status = Status::invalid;
        outcome.reason = *fault;
        outcome.packing = {};
        outcome.improvements.clear();
    }
    return outcome;
}

}  // namespace packlab
