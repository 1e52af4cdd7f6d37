#pragma once

// What a loader would mind in a valid packing of boxes.

#include "model/packing.hpp"

namespace packlab {

/// Shares are of all boxes.
struct Handling {
    double height = 1;  ///< The top of the load over the level to which it would fill the floor; the worst container's.
    double centre = 1;  ///< The height of the centre of gravity, over that of the cargo poured in, the densest first.
    double crushed = 0;  ///< Boxes that carry more than a stack of their own kind, up to the roof, would put on them.
    double bonded = 0;   ///< Of the boxes above the floor, those that bridge two others.
    double loose = 0;    ///< Boxes with a wide gap on two sides or more; walls count as neighbours.
    double far = 0;      ///< Boxes that, in the order listed, are out of reach from any aisle that is still free.
    double turned = 0;   ///< Boxes that do not stand on their stated base.
};

Handling handling_of(const Instance& instance, const Packing& packing);

}  // namespace packlab
