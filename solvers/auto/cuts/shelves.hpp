#pragma once

// Shelves: the first packing of a guillotine strip. Pieces are sorted and laid in shelves across the strip.
//
// Invariant: a cut from edge to edge parts each shelf from the next.

#include "solvers/common/kinds.hpp"

namespace packlab::cuts {

/// Every piece of a flat strip, lying low: by falling height, each on the shelf that it fills best.
Bin shelves_of(const Instance& instance, const std::vector<Kind>& kinds);

}  // namespace packlab::cuts
