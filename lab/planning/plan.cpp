#include "lab/planning/plan.hpp"

#include "lab/planning/finer_units.hpp"
#include "lab/planning/method_lines.hpp"
#include "lab/planning/obstacle.hpp"
#include "lab/system/cpu_time.hpp"
#include "model/verifier/verifier.hpp"
#include "reports/plan/loading_order.hpp"

namespace packlab::planning {
namespace {

Plan solve_and_verify(const Request& request, const Task& task) {
    const double cpu_before = team_cpu_seconds(task.threads);
    Effort effort(request.budget, request.observer);
    Packing packing = request.solver.solve(task, effort);
    Plan plan{.threads = task.threads,
              .evaluations = effort.evaluations(),
              .timing = Timing{effort.seconds(), team_cpu_seconds(task.threads) - cpu_before}};
    if (const Refusal fault = find_fault(task.instance, packing)) {
        plan.status = Status::invalid;
        plan.reason = *fault;
        return plan;
    }
    plan.packing = std::move(packing);
    plan.proven_bound = effort.proven_bound();
    plan.improvements = effort.improvements();
    if (effort.evaluations() == 0 && request.budget.seconds) {
        plan.clock_readings = effort.clock_readings();
    }
    return plan;
}

Plan attempt(const Request& request, const Task& task) {
    try {
        return solve_and_verify(request, task);
    } catch (const std::bad_alloc&) {
        return {.status = Status::memory, .reason = "out of memory", .threads = task.threads};
    } catch (const std::exception& error) {
        return {.status = Status::crashed, .reason = error.what(), .threads = task.threads};
    }
}

}  // namespace

std::optional<Plan> refused_plan(const Solver& solver, const Task& task) {
    if (const Refusal reason = unavailability_of(solver, task.parameters)) {
        return Plan{.status = Status::skipped, .reason = *reason, .threads = task.threads};
    }
    // An outside solver declares no problems, and refuses by its exit status.
    if (const Refusal reason = solver.problems.empty() ? Refusal{} : refusal_of(solver, task.instance)) {
        return Plan{.status = Status::unsupported, .reason = *reason, .threads = task.threads};
    }
    return std::nullopt;
}

Plan make_plan(const Request& request) {
    Explanation explanation;
    const std::optional<Instance> finer = in_finer_units(request.instance);
    if (finer) {
        explanation.add({Explanation::Kind::reduction, "finer units",
                         "a load may balance only between two whole units, so positions get more decimal places"});
    }
    const Task task{.instance = finer ? *finer : request.instance,
                    .parameters = request.parameters,
                    .seed = request.seed,
                    .threads = threads_used(request.solver, request.parameters, request.threads),
                    .explanation = request.lists_methods ? &explanation : nullptr};
    if (std::optional<Plan> refused = refused_plan(request.solver, task)) {
        return std::move(*refused);
    }
    Plan plan = attempt(request, task);
    if (plan.status != Status::ok) {
        return plan;
    }
    if (request.lists_methods) {
        plan.methods = method_lines(request.solver, explanation);
    }
    if (finer && !coarsen(request.instance, *finer, plan.packing)) {
        plan.finer_instance = finer;
    }
    const Instance& instance = plan.finer_instance ? *plan.finer_instance : request.instance;
    if (request.last_step >= Step::order) {
        plan.packing = reports::in_loading_order(instance, std::move(plan.packing));
    }
    if (request.last_step >= Step::explain) {
        plan.obstacle =
            plan.clock_readings ? blame_time_limit(instance, plan.packing) : obstacle_in(request, plan.packing);
    }
    return plan;
}

}  // namespace packlab::planning
