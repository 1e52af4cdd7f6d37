#pragma once

// Deepest bottom left with fill: each box in turn goes to the deepest, then lowest, then leftmost place where it fits,
// also into a gap. The order of the boxes is a sorted one, or is bred by a genetic algorithm.
//
// Invariant: a placed box never moves, so an order decides its packing.

#include "solvers/common/solver.hpp"

namespace packlab {

// Karabulut and İnceoğlu: strip packing by deepest bottom left with fill.

/// The boxes in one of four sorted orders.
Solver dblf_solver();

/// The hybrid genetic algorithm over their order.
Solver dblf_ga_solver();

}  // namespace packlab
