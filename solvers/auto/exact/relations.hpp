#pragma once

#include <functional>

#include "solvers/common/kinds.hpp"

namespace packlab::exact {

inline constexpr std::size_t most_boxes = 16;

struct Question {
    std::vector<std::uint32_t> boxes;  ///< The kind of each, the largest first.
    Size room{};
    std::int64_t most_nodes = 0;

    /// Optional: whether a packing that reaches at least that far could still be of interest.
    std::function<bool(const Size& extent)> is_promising;

    /// Gets each packing that is found, and says whether the search goes on.
    std::function<bool(const std::vector<Placement>&)> on_packing;
};

enum class Answer { exhausted, stopped, undecided };

/// Branch and bound on the relative positions of a handful of boxes (after Martello, Pisinger, Vigo, den Boef and
/// Korst, 2007). Each box lies as near the origin as its relations let it. Two that overlap are set apart in each of
/// the six ways in turn; once none do, the next box comes in, in each orientation. So it misses no packing, but it
/// knows nothing of support or any other constraint. `nodes` grows by those that it looks at.
Answer search_relations(const std::vector<Kind>& kinds, const Question& question, std::int64_t& nodes);

}  // namespace packlab::exact
