#pragma once

#include "solvers/common/solver.hpp"

namespace packlab {

// Karabulut and İnceoğlu: strip packing by deepest bottom left with fill.

/// The boxes in one of four sorted orders.
Solver dblf_solver();

/// The hybrid genetic algorithm over their order.
Solver dblf_ga_solver();

}  // namespace packlab
