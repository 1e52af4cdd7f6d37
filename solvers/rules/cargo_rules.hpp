#pragma once

// The constraints `door`, `floor_only`, `max_items` and `max_per_container`, for a load that was made without them.

#include "model/packing.hpp"

namespace packlab::rules {

/// The placements name items.
bool keeps_cargo_rules(const Instance& instance, const Bin& bin);

}  // namespace packlab::rules
