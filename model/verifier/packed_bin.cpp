#include "model/verifier/packed_bin.hpp"

#include <fmt/format.h>

namespace packlab::verifier {

PackedBin::PackedBin(const Instance& of, const Bin& bin)
    : instance(of),
      container(of.containers[bin.container]),
      placements(bin.placements),
      boxes(extents_of(placements)),
      tree(boxes) {
    for (const auto& [at, size] : container.obstacles) {
        obstacles.push_back({at, {at[0] + size[0], at[1] + size[1], at[2] + size[2]}});
    }
}

std::string PackedBin::describe(std::size_t box) const {
    return verifier::describe(instance, placements[box]);
}

std::vector<Extent> extents_with_kerf(const Instance& instance, const std::vector<Placement>& placements) {
    std::vector<Extent> grown = extents_of(placements);
    for (Extent& box : grown) {
        for (int axis = 0; axis < instance.dimensions; ++axis) {
            box.high[axis] += instance.kerf;
        }
    }
    return grown;
}

std::string describe(const Instance& instance, const Placement& placement) {
    return fmt::format("item \"{}\" at ({})", instance.items[placement.item].id,
                       lengths_text(instance, placement.position, ", "));
}

}  // namespace packlab::verifier
