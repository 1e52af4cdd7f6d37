#pragma once

#include "solvers/auto/blocks/joining.hpp"
#include "solvers/auto/blocks/loader.hpp"

namespace packlab::blocks {

struct Tuning {
    Joining joining;
    Ranking ranking;
    Style style;  ///< Without its room.
};

/// 1 if all boxes differ, and 0 if each has dozens of copies.
double variety_of(const Cargo& cargo);

/// Variant 0 is the best on average. The others stray from it at random, the more the higher `spread` is.
/// Along an open axis, loads grow from the low end.
Tuning tuning_for(const Cargo& cargo, std::optional<std::size_t> open_axis, std::uint64_t seed, std::uint64_t variant,
                  double spread);

}  // namespace packlab::blocks
