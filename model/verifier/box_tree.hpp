#pragma once

#include <vector>

#include "model/packing.hpp"

namespace packlab::verifier {

/// The points from `low` up to but without `high`.
struct Extent {
    Position low{};
    Position high{};
};

std::vector<Extent> extents_of(const std::vector<Placement>& placements);

/// Nested bounding boxes, so that a large packing is verified without comparing every pair.
class BoxTree {
public:
    explicit BoxTree(const std::vector<Extent>& boxes);

    /// Replaces `found` by the indices of the boxes that share some volume with `region`.
    void find_overlapping(const Extent& region, std::vector<std::size_t>& found) const;

private:
    struct Entry {
        Extent box;
        std::size_t index;
    };

    void build(std::size_t node, std::size_t begin, std::size_t end);
    void search(std::size_t node, std::size_t begin, std::size_t end, const Extent& region,
                std::vector<std::size_t>& found) const;

    std::vector<Entry> entries_;
    std::vector<Extent> bounds_;  ///< Node n has the children 2n and 2n + 1, each with half of its entries.
};

}  // namespace packlab::verifier
