#include "solvers/spaces/space.hpp"

namespace packlab::spaces {
namespace {

bool overlap(const Space& a, const Space& b) {
    return a.low[0] < b.high[0] && b.low[0] < a.high[0] && a.low[1] < b.high[1] && b.low[1] < a.high[1] &&
           a.low[2] < b.high[2] && b.low[2] < a.high[2];
}

bool lies_in(const Space& inner, const Space& outer) {
    return fits_within(outer.low, inner.low) && fits_within(inner.high, outer.high);
}

}  // namespace

void find_smallest_from_each_step(const Boxes& boxes, const Order& order, std::vector<Smallest>& smallest) {
    smallest.assign(order.size() + 1, {});
    for (std::size_t step = order.size(); step-- > 0;) {
        smallest[step] = smallest[step + 1].with(boxes[order[step]]);
    }
}

void subtract(std::vector<Space>& spaces, const Space& box, const Smallest& smallest) {
    std::vector<Space> pieces;
    for (const Space& space : spaces) {
        for (std::size_t axis = 0; axis < 3 && overlap(space, box); ++axis) {
            Space before = space;
            Space after = space;
            before.high[axis] = box.low[axis];
            after.low[axis] = box.high[axis];
            for (const Space& piece : {before, after}) {
                if (smallest.could_fit(sorted(piece.size()))) {
                    pieces.push_back(piece);
                }
            }
        }
    }
    std::erase_if(spaces, [&](const Space& space) { return overlap(space, box); });
    const auto untouched = std::ssize(spaces);
    // No two pieces are equal: their spaces would differ in one face only, and one would not have been maximal.
    for (const Space& piece : pieces) {
        const auto holds_piece = [&](const Space& other) { return &other != &piece && lies_in(piece, other); };
        if (std::none_of(spaces.begin(), spaces.begin() + untouched, holds_piece) &&
            std::ranges::none_of(pieces, holds_piece)) {
            spaces.push_back(piece);
        }
    }
}

bool fits_in_some_turn(const Boxes::Type& box, const Space& space) {
    const Size room = space.size();
    return std::ranges::any_of(box.turns, [&](const Size& turn) { return fits_within(turn, room); });
}

Packing packing_from(const std::vector<Stowed>& load, const Boxes& boxes, const Instance& instance,
                     const std::vector<std::uint32_t>& containers) {
    std::vector<Bin> bins;
    for (const Stowed& stowed : load) {
        if (stowed.bin != Stowed::nowhere) {
            bins.resize(std::max<std::size_t>(bins.size(), stowed.bin + 1));
            bins[stowed.bin].container = containers.empty() ? 0 : containers[stowed.bin];
            bins[stowed.bin].placements.push_back({boxes.items[stowed.box], stowed.place.low, stowed.place.size()});
        }
    }
    return packing_of(instance, std::move(bins));
}

}  // namespace packlab::spaces
