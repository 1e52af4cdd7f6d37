#pragma once

#include <span>

#include "solvers/auto/blocks/cargo.hpp"

namespace packlab::blocks {

/// In the plane of x and y.
struct Rectangle {
    std::array<std::int32_t, 2> low{};
    std::array<std::int32_t, 2> high{};

    bool operator==(const Rectangle&) const = default;
};

struct Need {
    std::uint32_t type = 0;
    std::int32_t count = 0;
};

/// Boxes that are placed as one: a grid of equal boxes, two blocks joined along an axis, or a stack of pallet layers.
struct Block {
    static constexpr std::uint8_t grid = 3;
    static constexpr std::uint8_t layered = 4;

    Extent size{};
    std::int32_t boxes = 0;
    double volume = 0;  ///< Of its boxes.
    Weight weight = 0;
    std::uint32_t first_need = 0;
    std::uint32_t need_count = 0;
    Rectangle top;  ///< A part of its top that boxes cover without a gap.

    std::uint8_t axis = grid;  ///< Of the joint.
    bool needs_floor = false;
    std::uint32_t first = 0;   ///< A block; the type of a grid; or the first column of layers.
    std::uint32_t second = 0;  ///< The block behind it; the turn; or the number of columns.
    std::uint64_t contents_hash = 0;
};

/// Weights on a unit of area. They take every box to bear evenly, so a block that passes by them is sound.
struct Strength {
    float pressure = 0;  ///< The most under the block.
    float spare = 0;     ///< The least that its top can take; negative if nothing may stand on it.
};

/// Of that many boxes on top of each other, each with that base.
Strength strength_of_column(const BoxType& type, double base, std::int32_t boxes);

struct BlockSet {
    std::vector<Block> blocks;
    std::vector<Need> needs;                        ///< Each block's are in the order of the types.
    std::vector<Strength> strengths;                ///< Of each block, if the cargo has limits.
    std::vector<std::pair<Block, Extent>> columns;  ///< Grids, each with its place in a stack of layers.

    [[nodiscard]] std::span<const Need> needs_of(const Block& block) const {
        return {needs.data() + block.first_need, block.need_count};
    }

    /// Calls visit(grid, position) for each grid of the block.
    template <class Visit>
    void for_each_grid(const Block& block, Extent position, const Visit& visit) const {
        if (block.axis == Block::grid) {
            visit(block, position);
            return;
        }
        if (block.axis == Block::layered) {
            for (const auto& [column, at] : std::span(columns).subspan(block.first, block.second)) {
                visit(column, Extent{position[0] + at[0], position[1] + at[1], position[2]});
            }
            return;
        }
        for_each_grid(blocks[block.first], position, visit);
        position[block.axis] += blocks[block.first].size[block.axis];
        for_each_grid(blocks[block.second], position, visit);
    }

    void append_boxes(const Cargo& cargo, const Block& block, const Extent& position,
                      std::vector<StowedBox>& boxes) const;
};

/// Every single box, and every grid that fits within `room`; or, if those are more than about `most`, a spread of them.
BlockSet grids_of(const Cargo& cargo, const Extent& room, std::size_t most);

}  // namespace packlab::blocks
