#pragma once

#include "solvers/auto/choice/choice.hpp"
#include "solvers/auto/skyline/skyline.hpp"

namespace packlab::searches {

/// The skyline, beside the beams of a flat strip. All that it is given must outlive it.
class SkylineTurns {
public:
    SkylineTurns(const Subproblem& task, const choice::Choice& choice, const std::vector<Kind>& kinds)
        : task_(task), choice_(choice), kinds_(kinds) {}

    /// Works in proportion to the evaluations since its last turn, and more while it leads. Returns its layout if that
    /// is shorter than `length`.
    std::optional<std::vector<Placement>> search(Length length, Effort& effort);

private:
    const Subproblem& task_;
    const choice::Choice& choice_;
    const std::vector<Kind>& kinds_;
    std::optional<skyline::Skyline> skyline_;
    double least_length_ = 0;  ///< In the user's units.
    Length own_length_ = 0;
    std::uint64_t steps_ = 0;
    std::int64_t evaluations_ = 0;  ///< At the end of its last turn.
};

}  // namespace packlab::searches
