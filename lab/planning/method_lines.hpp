#pragma once

#include "solvers/common/explanation.hpp"
#include "solvers/common/solver.hpp"

namespace packlab::planning {

/// What `lab solve --explain` prints: the reductions and methods that ran, why, and which found the packing.
std::vector<std::string> method_lines(const Solver& solver, const Explanation& explanation);

}  // namespace packlab::planning
