#include "solvers/common/solver.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace packlab {
namespace {

bool applies(Constraint constraint, const Instance& instance) {
    if (constraint == Constraint::max_weight) {
        return std::ranges::any_of(instance.containers, [](const auto& type) { return type.max_weight.has_value(); });
    }
    if (constraint == Constraint::support) {
        return instance.support.digits > 0 && instance.dimensions == 3;
    }
    return instance.guillotine;
}

}  // namespace

std::string_view name_of(Constraint constraint) {
    constexpr std::array<std::string_view, 3> names{"max_weight", "support", "guillotine"};
    return names[static_cast<std::size_t>(constraint)];
}

Refusal refusal_of(const Solver& solver, const Instance& instance) {
    if (std::ranges::count(solver.problems, instance.problem) == 0) {
        return fmt::format("{} does not solve {}", solver.name, name_of(instance.problem));
    }
    for (const Constraint constraint : {Constraint::max_weight, Constraint::support, Constraint::guillotine}) {
        if (applies(constraint, instance) && std::ranges::count(solver.constraints, constraint) == 0) {
            return fmt::format("{} cannot honour the constraint \"{}\"", solver.name, name_of(constraint));
        }
    }
    return solver.beyond_limits ? solver.beyond_limits(instance) : std::nullopt;
}

Refusal unavailability_of(const Solver& solver, const Parameters& parameters) {
    return solver.unavailable ? solver.unavailable(parameters) : std::nullopt;
}

Refusal too_many_items(std::string_view solver, const Instance& instance, std::int64_t most) {
    return item_count(instance) <= most ? Refusal{} : fmt::format("{} takes at most {} items", solver, most);
}

int threads_used(const Solver& solver, const Parameters& parameters, int offered) {
    return solver.is_parallel && solver.is_parallel(parameters) ? offered : 1;
}

}  // namespace packlab
