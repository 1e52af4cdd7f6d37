#pragma once

#include "solvers/auto/blocks/loader.hpp"

namespace packlab::blocks {

/// The tops on which a space's floor lies, for blocks that may overhang them.
class Bearing {
public:
    explicit Bearing(const BlockTable& table) : table_(table) {}

    void survey(const Load& load, const Cuboid& space);

    /// Cut to the space.
    [[nodiscard]] std::vector<Rectangle>& tops() { return tops_; }

    /// Whether each box at the bottom of the block has the cargo's support.
    [[nodiscard]] bool bears(const Block& block, const Extent& position) const;

private:
    [[nodiscard]] std::int64_t area_borne(const Rectangle& base) const;

    const BlockTable& table_;
    std::vector<Rectangle> tops_;
};

}  // namespace packlab::blocks
