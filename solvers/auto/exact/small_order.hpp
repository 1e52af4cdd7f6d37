#pragma once

// Branch and bound for a handful of boxes. It branches on which boxes share a container, and within one on how each
// pair is set apart.
//
// Invariant: it claims a bound only for what it has searched to the end.

#include "solvers/auto/bins/fleet.hpp"
#include "solvers/common/budget.hpp"

namespace packlab::exact {

inline constexpr std::int64_t most_boxes_of_an_order = 14;

struct Verdict {
    std::optional<bins::Draft> cheaper;  ///< By sizes and weights alone: other constraints may not hold.
    bool is_proven = false;              ///< That no whole packing costs less than that, or than `to_beat`.
};

/// Tries every way to share a handful of boxes among containers, for at most that many nodes.
Verdict search_small_order(const bins::Fleet& fleet, double to_beat, std::int64_t most_nodes, const Effort& effort);

}  // namespace packlab::exact
