#pragma once

#include "solvers/auto/blocks/block_set.hpp"
#include "solvers/common/budget.hpp"

namespace packlab::blocks {

struct Joining {
    double least_fill = 0.98;  ///< Of a joined block's bounding box.
    std::size_t most_blocks = 10'000;
};

/// Adds blocks made of two others, generation by generation (Fanslau and Bortfeldt). If the cargo needs support, a
/// block goes on another only where that bears all of it. It stops when time is out.
void join_blocks(BlockSet& set, const Cargo& cargo, const Extent& room, const Joining& joining, const Effort& effort,
                 int threads = 1);

/// The sides and volumes of blocks, by column, with room for a vector past the end.
struct BlockColumns {
    std::array<std::vector<float>, 3> sides;
    std::vector<float> volumes;
};

/// Lists 3 × index + axis for each of the first `count` blocks that, joined to `block` along that axis, fits within
/// `room` and has about the least fill. Returns how many there are.
std::size_t find_partners(const BlockColumns& columns, std::size_t count, const Block& block, const Extent& room,
                          float least_fill, std::int32_t* partners);

}  // namespace packlab::blocks
