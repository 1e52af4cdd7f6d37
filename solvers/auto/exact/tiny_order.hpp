#pragma once

// Enumeration: every way to share a few boxes among the containers or to leave some out, each with its best layout.
//
// Invariant: every layout has passed `is_admissible`. It proves nothing, since a layout may escape it.

#include "solvers/common/budget.hpp"
#include "solvers/common/kinds.hpp"

namespace packlab::exact {

inline constexpr std::int64_t most_boxes_enumerated = 4;

/// For any problem. `kerf` is what a reduction has added to each side.
Packing enumerate_order(const Instance& instance, Length kerf, const Effort& effort);

}  // namespace packlab::exact
