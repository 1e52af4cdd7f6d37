#pragma once

#include "solvers/auto/choice/subproblem.hpp"

namespace packlab::searches {

/// Tries many cross-sections as strips, and gives the more promising ever more work (successive halving, after Li et
/// al., 2020). A handful of boxes is also searched exactly. If the limits cannot hold the cargo, more volume packed
/// comes first.
Packing find_smallest_box(const Subproblem& task, Effort& effort);

}  // namespace packlab::searches
