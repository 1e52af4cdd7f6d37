#pragma once

// Placing: ruin and recreate on single boxes, by simulated annealing. It is for a few dozen boxes that need support or
// an order of unloading. A box may go wherever enough of its base is supported, also where it overhangs.
//
// Invariant: a box that is taken out takes with it all that are above it, so the rest stay supported.

#include "solvers/common/packers.hpp"

namespace packlab::placing {

/// Ruin and recreate, box by box, for bins of a few dozen boxes under support, stops, load limits or balance. Blocks
/// only go into corners of spaces; here a box may line up with any other, and overhang as far as it is allowed to.
/// Some boxes of one bin are taken out with all above them, and go in again with those of the pool, the last stop
/// first. Simulated annealing accepts the change by what is then left over; a box that stays out grows dearer.
std::unique_ptr<Squeezer> make_squeezer(const Instance& instance, const std::vector<Kind>& kinds);

}  // namespace packlab::placing
