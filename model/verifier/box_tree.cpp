#include "model/verifier/box_tree.hpp"

#include <algorithm>

namespace packlab::verifier {
namespace {

constexpr std::size_t leaf_size = 8;

bool share_volume(const Extent& a, const Extent& b) {
    // Without branches, which could not be predicted here.
    Length least = INT64_MAX;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        least = std::min({least, a.high[axis] - b.low[axis], b.high[axis] - a.low[axis]});
    }
    return least > 0;
}

}  // namespace

std::vector<Extent> extents_of(const std::vector<Placement>& placements) {
    std::vector<Extent> boxes;
    boxes.reserve(placements.size());
    for (const auto& [item, at, size] : placements) {
        boxes.push_back({at, {at[0] + size[0], at[1] + size[1], at[2] + size[2]}});
    }
    return boxes;
}

BoxTree::BoxTree(const std::vector<Extent>& boxes) : bounds_(4 * (boxes.size() / leaf_size + 1)) {
    entries_.reserve(boxes.size());
    for (const Extent& box : boxes) {
        entries_.push_back({box, entries_.size()});
    }
    if (!entries_.empty()) {
        build(1, 0, entries_.size());
    }
}

void BoxTree::find_overlapping(const Extent& region, std::vector<std::size_t>& found) const {
    found.clear();
    search(1, 0, entries_.size(), region, found);
}

void BoxTree::build(std::size_t node, std::size_t begin, std::size_t end) {
    Extent& bound = bounds_[node] = entries_[begin].box;
    Position last_low = bound.low;
    for (std::size_t i = begin; i < end; ++i) {
        for (std::size_t axis = 0; axis < 3; ++axis) {
            bound.low[axis] = std::min(bound.low[axis], entries_[i].box.low[axis]);
            bound.high[axis] = std::max(bound.high[axis], entries_[i].box.high[axis]);
            last_low[axis] = std::max(last_low[axis], entries_[i].box.low[axis]);
        }
    }
    if (end - begin <= leaf_size) {
        return;
    }
    const std::size_t widest =
        std::ranges::max(std::array{0, 1, 2}, {}, [&](int axis) { return last_low[axis] - bound.low[axis]; });
    const std::size_t middle = (begin + end) / 2;
    Entry* const entries = entries_.data();
    std::nth_element(entries + begin, entries + middle, entries + end,
                     [&](const Entry& a, const Entry& b) { return a.box.low[widest] < b.box.low[widest]; });
    build(2 * node, begin, middle);
    build(2 * node + 1, middle, end);
}

void BoxTree::search(std::size_t node, std::size_t begin, std::size_t end, const Extent& region,
                     std::vector<std::size_t>& found) const {
    if (!share_volume(bounds_[node], region)) {
        return;
    }
    if (end - begin > leaf_size) {
        search(2 * node, begin, (begin + end) / 2, region, found);
        search(2 * node + 1, (begin + end) / 2, end, region, found);
        return;
    }
    for (std::size_t i = begin; i < end; ++i) {
        if (share_volume(entries_[i].box, region)) {
            found.push_back(entries_[i].index);
        }
    }
}

}  // namespace packlab::verifier
