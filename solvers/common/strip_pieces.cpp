#include "solvers/common/strip_pieces.hpp"

namespace packlab {

StripPieces::StripPieces(const Instance& instance)
    : width(instance.containers.front().size[1 - open_axis(instance)]),
      instance_(instance),
      boxes_(instance, Boxes::Turning::never),
      along_(open_axis(instance)) {
    for (BoxIndex box = 0; box < boxes_.size(); ++box) {
        const Size& size = boxes_[box].turns.front();
        pieces.push_back({size[1 - along_], size[along_]});
    }
}

Packing StripPieces::packing_at(const std::vector<Extent>& corners) const {
    Bin strip;
    for (BoxIndex box = 0; box < boxes_.size(); ++box) {
        Position position{};
        position[1 - along_] = corners[box].width;
        position[along_] = corners[box].height;
        strip.placements.push_back({boxes_.items[box], position, boxes_[box].turns.front()});
    }
    return packing_of(instance_, {std::move(strip)});
}

Refusal unless_flat(std::string_view solver, const Instance& instance) {
    return instance.dimensions == 2 ? Refusal{} : std::string(solver) + " packs flat pieces, not boxes";
}

}  // namespace packlab
