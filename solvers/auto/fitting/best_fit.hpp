#pragma once

// Best fit: a construction for very many different sizes. Each empty room gets the box that fits it best, which a k-d
// tree finds among all that are left; with so many to choose from, the fit is close. The room then splits into the part
// on top of the box and two beside it.
//
// Invariant: rooms never overlap, and every box stands wholly on one other, so flat pieces can be cut by guillotine.

#include "solvers/common/budget.hpp"
#include "solvers/common/kinds.hpp"

namespace packlab::fitting {

/// For bins, one container or a strip. Variant 0 is the best on average. If time runs out, the bins lack the rest.
std::vector<Bin> pack(const Instance& instance, const std::vector<Kind>& kinds, std::uint64_t variant, int threads,
                      const Effort& effort);

/// With more, the tables of the block search would take too much memory.
inline constexpr std::size_t most_kinds_for_blocks = 150'000;

/// What its first table may take, which cannot be interrupted.
inline double seconds_to_make_blocks(std::size_t kinds) {
    constexpr double seconds_per_kind = 2.5e-6;
    return seconds_per_kind * static_cast<double>(kinds);
}

}  // namespace packlab::fitting
