#pragma once

// A chromosome is an order of the boxes and an order of the containers. The decoder looks at the next few boxes and the
// first few maximal spaces, and places the pair that matches best.
//
// Invariant: any two orders decode to a valid packing, on any number of threads or machines.

#include "solvers/common/solver.hpp"

namespace packlab {

/// Chandu, after Li, Zhao and Zhang: a genetic algorithm over the orders of boxes and of mixed bins.
Solver best_match_ga_solver();

}  // namespace packlab
