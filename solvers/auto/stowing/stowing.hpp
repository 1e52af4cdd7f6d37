#pragma once

#include "solvers/auto/stowing/judge.hpp"
#include "solvers/common/budget.hpp"

namespace packlab::stowing {

inline constexpr std::size_t most_boxes = 3000;

struct Stowed {
    Bin bin;
    Verdict verdict;
};

/// The same boxes in the same container, as well laid out as ruin and recreate finds: never worse than `bin`.
/// Unless `is_placed`, the bin only says which boxes there are, and the verdict may be invalid.
/// It ends with the time, or after work that grows with the boxes; the evaluations do not count.
Stowed stow_anew(const Instance& instance, const Bin& bin, bool is_placed, std::uint64_t seed, const Effort& effort);

}  // namespace packlab::stowing
