#pragma once

#include "solvers/common/budget.hpp"
#include "solvers/common/kinds.hpp"

/// A construction for very many different sizes. Each empty room gets the box that fits it best, which a k-d tree finds
/// among all that are left; with so many to choose from, the fit is close. The room then splits into the part on top of
/// the box and two beside it. So every box stands wholly on one other, and flat pieces can be cut by guillotine.
namespace packlab::fitting {

/// Whether it can keep all of the instance's constraints.
bool honours(const Instance& instance);

/// Whether it can, and there are enough kinds for it to do well.
bool suits(const Instance& instance, const std::vector<Kind>& kinds);

/// For bins, one container or a strip. Variant 0 is the best on average. If time runs out, the bins lack the rest.
std::vector<Bin> pack(const Instance& instance, const std::vector<Kind>& kinds, std::uint64_t variant, int threads,
                      const Effort& effort);

/// With more, the tables of the block search would take too much memory.
inline constexpr std::size_t most_kinds_for_blocks = 150'000;

/// What its first table may take, which cannot be interrupted.
inline double seconds_to_make_blocks(std::size_t kinds) {
    return 2.5e-6 * static_cast<double>(kinds);
}

}  // namespace packlab::fitting
