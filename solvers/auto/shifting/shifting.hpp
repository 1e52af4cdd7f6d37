#pragma once

// Shifting: an ejection search for bins of a few dozen boxes without support or cuts, as in Nagata and Bräysy's route
// minimisation. Boxes without a place wait in a pool, each with a penalty that grows whenever it must be placed again.
// The one with the highest goes where the boxes that must leave for it have the lowest. Boxes have no fixed places: a
// new one fits if each other can be pushed to one side of it.
//
// Invariant: the boxes in each bin can be laid out without overlap; every other box is in the pool.

#include "solvers/common/packers.hpp"

namespace packlab::shifting {

/// Lets in one box after another, the larger first.
std::unique_ptr<Filler> make_filler(const std::vector<Kind>& kinds);

/// A box from the pool enters where the boxes that must leave for it cost least. A box costs more each time that it
/// finds no free place, so the awkward ones come to stay (as in Nagata and Bräysy's route minimisation).
std::unique_ptr<Squeezer> make_squeezer(const std::vector<Kind>& kinds);

}  // namespace packlab::shifting
