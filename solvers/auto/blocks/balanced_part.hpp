#pragma once

#include "solvers/auto/blocks/loader.hpp"

namespace packlab::blocks {

/// Returns the misfit of the whole load (see Balancing). Of its moves, volume and boxes, it keeps only the longest
/// start that can be balanced and has more than `least_volume`, which may be none.
double keep_balanced_part(const BlockTable& table, double least_volume, Load& load);

}  // namespace packlab::blocks
