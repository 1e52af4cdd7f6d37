#include "solvers/auto/auto.hpp"

#include "solvers/cage_sa/cage_sa.hpp"

namespace packlab {

Solver auto_solver() {
    const Solver strongest = cage_sa_solver();
    Parameters chosen(strongest.parameters);
    chosen.set(find_parameter(strongest.parameters, strongest.name, "rotation_move", {}), "true", {});
    return {.name = "auto",
            .summary = "The strongest method that PackLab has for the instance: cage-sa with its rotation move",
            .problems = strongest.problems,
            .constraints = strongest.constraints,
            .default_budget = strongest.default_budget,
            .solve =
                [solve = strongest.solve, chosen](const Task& task, Effort& effort) {
                    return solve({task.instance, chosen, task.seed, task.threads}, effort);
                },
            .beyond_limits = strongest.beyond_limits};
}

}  // namespace packlab
