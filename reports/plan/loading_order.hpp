#pragma once

#include "model/packing.hpp"

namespace packlab::reports {

/// Boxes that follow each other and lie together: of one item, and turned alike.
struct Batch {
    std::size_t first = 0;
    std::size_t end = 0;
};

struct LoadingOrder {
    Bin bin;
    std::vector<Batch> batches;
};

/// No box comes before one that is under it. As far as that allows, none comes while a place behind it is still to be
/// filled and would be hidden or out of reach; and the loading goes from the front (x = 0) to the door.
LoadingOrder loading_order_of(const Instance& instance, Bin bin);

Packing in_loading_order(const Instance& instance, Packing packing);

}  // namespace packlab::reports
