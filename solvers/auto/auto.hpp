#pragma once

// `auto` reduces the instance, searches with the methods of its table that suit it, and then follows a preference.
//
// Invariant: no method runs under a constraint that its row does not list, and a preference never costs objective.

#include "solvers/common/solver.hpp"

namespace packlab {

/// The strongest method that PackLab has for the instance.
Solver auto_solver();

}  // namespace packlab
