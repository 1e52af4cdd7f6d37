#pragma once

#include "model/packing.hpp"

namespace packlab {

/// Lets each box drop until it lies on the floor or on another. They end up in an order in which they can be loaded.
void settle(std::vector<Placement>& placements);

/// Likewise, but a box may come to rest on one of these.
void settle(std::vector<Placement>& placements, const std::vector<Region>& obstacles);

}  // namespace packlab
