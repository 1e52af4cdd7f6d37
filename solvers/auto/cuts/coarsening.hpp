#pragma once

#include <span>

#include "model/random.hpp"
#include "solvers/common/kinds.hpp"

namespace packlab::cuts {

/// Pieces that guillotine cuts part from all others, and that can move as one.
struct Patch {
    Position corner{};
    Size size{};                    ///< The least that holds them.
    std::vector<Placement> pieces;  ///< With positions from the corner.
    double waste = 0;
};

/// Parts a guillotine layout into that many patches, or into its pieces if those are fewer. The more a region wastes,
/// the finer its patches. They may have moved, but stay within the layout's bounds.
std::vector<Patch> coarsened(std::vector<Placement> layout, std::size_t count, Random& random);

}  // namespace packlab::cuts
