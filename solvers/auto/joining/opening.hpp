#pragma once

#include "model/packing.hpp"
#include "model/random.hpp"

namespace packlab::joining {

/// A guillotine layout with a hole at its far corner.
struct Opening {
    std::vector<Placement> kept;
    Position corner{};
    Size room{};
};

/// Keeps random slices of the layout, one at least, until the hole has at most that area. All slack goes to the hole.
Opening opening_in(std::vector<Placement> pieces, const Size& sheet, double most_area, Random& random);

}  // namespace packlab::joining
