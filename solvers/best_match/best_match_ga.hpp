#pragma once

#include "solvers/common/solver.hpp"

namespace packlab {

/// Chandu, after Li, Zhao and Zhang: a genetic algorithm over the orders of boxes and of mixed bins.
Solver best_match_ga_solver();

}  // namespace packlab
