#pragma once

// The constraint `obstacles`, for every solver.

#include "model/packing.hpp"

namespace packlab::rules {

/// The largest stretches of floor with no obstacle on or over them, each up to the roof. The roomiest comes first.
std::vector<Region> bays_of(const ContainerType& container);

/// The bin's boxes, and then its obstacles as boxes of no item.
Bin with_obstacles(const Instance& instance, Bin bin);

inline constexpr std::size_t no_item = SIZE_MAX;

}  // namespace packlab::rules
