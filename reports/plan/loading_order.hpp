#pragma once

#include "model/packing.hpp"

namespace packlab::reports {

/// With each bin's boxes in an order in which they can be loaded: none before any box under it, and otherwise from the
/// far end (x = 0) to the door.
Packing in_loading_order(Packing packing);

}  // namespace packlab::reports
