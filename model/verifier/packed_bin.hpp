#pragma once

#include "model/verifier/box_tree.hpp"

namespace packlab::verifier {

/// One bin of a packing, whose placements are inside its container.
struct PackedBin {
    PackedBin(const Instance& of, const Bin& bin);

    [[nodiscard]] const ItemType& item(std::size_t box) const { return instance.items[placements[box].item]; }

    /// The item's name and its position.
    [[nodiscard]] std::string describe(std::size_t box) const;

    const Instance& instance;
    const ContainerType& container;
    const std::vector<Placement>& placements;
    std::vector<Extent> boxes;
    BoxTree tree;
    std::vector<Extent> obstacles;
};

/// With the kerf added at their high ends, so that pieces which leave room for the blade do not overlap.
std::vector<Extent> extents_with_kerf(const Instance& instance, const std::vector<Placement>& placements);

std::string describe(const Instance& instance, const Placement& placement);

}  // namespace packlab::verifier
