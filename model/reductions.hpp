#pragma once

// Instances with fewer constraints that have the same packings. They keep the indices of items and containers.

#include "model/packing.hpp"

namespace packlab {

/// For bin packing: each container states its cost, to nine places, so that a change of its size leaves that alone.
Instance with_stated_costs(Instance instance);

/// Each piece grows by the kerf; each sheet grows by the kerf and loses its trim. Costs stay what they were, to nine
/// places, and the pieces of a container-loading keep their own area as their value.
Instance with_kerf_in_sizes(const Instance& instance);

/// The bins of that instance, for the one that it was made from.
std::vector<Bin> with_kerf_between_pieces(const Instance& instance, std::vector<Bin> bins);

/// Only the items of that material and the containers that take it have a quantity. Material 0 is the items that have
/// none, which any container takes.
Instance part_of_material(const Instance& instance, std::int32_t material);

}  // namespace packlab
