#pragma once

// What `auto` does not take.

#include "solvers/auto/choice/method.hpp"
#include "solvers/common/solver.hpp"

namespace packlab {

/// Constraints and problems that `auto` takes, but not together.
struct RefusedCombination {
    std::string_view what;
    Refusal (*refusal)(const Instance&) = nullptr;
};

const std::vector<RefusedCombination>& refused_combinations();

/// Those that a row honours or a reduction removes.
Constraints constraints_taken(const choice::MethodTable& methods);

/// Names a refused combination; or a constraint that a reduction, or every method for a needed role, does not honour.
Refusal beyond_auto(const choice::MethodTable& methods, const Instance& instance);

}  // namespace packlab
