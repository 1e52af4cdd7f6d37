#pragma once

#include "model/packing.hpp"

namespace packlab {

/// Lets each box drop until it lies on the floor or on another. They end up in an order in which they can be loaded.
void settle(std::vector<Placement>& placements);

}  // namespace packlab
