#pragma once

#include "solvers/auto/blocks/block_set.hpp"
#include "solvers/common/budget.hpp"

namespace packlab::blocks {

/// Adds stacks of layers that cover the whole floor, where five blocks hold more of a kind there than cuts can.
void add_layered_blocks(BlockSet& set, const Cargo& cargo, const Effort& effort);

}  // namespace packlab::blocks
