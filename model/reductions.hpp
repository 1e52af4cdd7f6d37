#pragma once

// Instances with fewer constraints that have the same packings. All but the parts keep the indices of items and
// containers.

#include "model/packing.hpp"

namespace packlab {

/// For bin packing: each container states its cost, to nine places, so that a change of its size leaves that alone.
Instance with_stated_costs(Instance instance);

/// Each piece grows by the kerf; each sheet grows by the kerf and loses its trim. Costs stay what they were, to nine
/// places, and the pieces of a container-loading keep their own area as their value.
Instance with_kerf_in_sizes(const Instance& instance);

/// The bins of that instance, for the one that it was made from.
std::vector<Bin> with_kerf_between_pieces(const Instance& instance, std::vector<Bin> bins);

/// Some of an instance's items and containers, as an instance without materials, or without orders.
struct InstancePart {
    std::int32_t material = 0;
    Instance instance;
    std::vector<std::size_t> items;  ///< The index of each in the whole instance, as for the containers.
    std::vector<std::size_t> containers;

    void add_item(const Instance& whole, std::size_t item, std::int64_t quantity);

    /// Its own bins, for the whole instance.
    [[nodiscard]] std::vector<Bin> restored(std::vector<Bin> bins) const;
};

/// One for each order that has items, with all containers.
std::vector<InstancePart> parts_by_order(const Instance& instance);

/// One for each material that has items, with the containers that take it. The items without a material, which any
/// container takes, come last. Together they are about as large as the instance.
std::vector<InstancePart> parts_by_material(const Instance& instance);

}  // namespace packlab
