#pragma once

// Packing for bins of a few dozen boxes at most, without support or guillotine cuts.

#include "solvers/common/packers.hpp"

namespace packlab::shifting {

/// Lets in one box after another, the larger first.
std::unique_ptr<Filler> make_filler(const std::vector<Kind>& kinds);

/// A box from the pool enters where the boxes that must leave for it cost least. A box costs more each time that it
/// finds no free place, so the awkward ones come to stay (as in Nagata and Bräysy's route minimisation).
std::unique_ptr<Squeezer> make_squeezer(const std::vector<Kind>& kinds);

}  // namespace packlab::shifting
