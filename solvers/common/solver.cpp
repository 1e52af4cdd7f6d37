#include "solvers/common/solver.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace packlab {

Refusal refusal_of(const Solver& solver, const Instance& instance) {
    if (std::ranges::count(solver.problems, instance.problem) == 0) {
        return fmt::format("{} does not solve {}", solver.name, name_of(instance.problem));
    }
    if (instance.dimensions == 1 && !solver.takes_bars) {
        return fmt::format("{} does not cut bars", solver.name);
    }
    for (const ConstraintRule& rule : constraint_rules()) {
        if (rule.applies(instance) && std::ranges::count(solver.constraints, rule.constraint) == 0) {
            return fmt::format("{} cannot honour the constraint \"{}\"", solver.name, rule.key);
        }
    }
    return solver.beyond_limits ? solver.beyond_limits(instance) : std::nullopt;
}

Refusal unavailability_of(const Solver& solver, const Parameters& parameters) {
    return solver.unavailable ? solver.unavailable(parameters) : std::nullopt;
}

Parameters defaults_for(const Solver& solver, const Budget& budget, int threads) {
    Parameters parameters(solver.parameters);
    for (const auto& [name, value] :
         solver.chosen_defaults ? solver.chosen_defaults(budget, threads) : Parameters::Values{}) {
        parameters.set(find_parameter(solver.parameters, solver.name, name, {}), to_text(value), {});
    }
    return parameters;
}

Refusal too_many_items(std::string_view solver, const Instance& instance, std::int64_t most) {
    return item_count(instance) <= most ? Refusal{} : fmt::format("{} takes at most {} items", solver, most);
}

int threads_used(const Solver& solver, const Parameters& parameters, int offered) {
    return solver.is_parallel && solver.is_parallel(parameters) ? offered : 1;
}

}  // namespace packlab
