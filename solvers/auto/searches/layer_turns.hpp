#pragma once

#include "solvers/auto/choice/choice.hpp"

namespace packlab::searches {

/// Stacks of whole layers, beside the beams of one container or strip.
class LayerTurns {
public:
    /// All must outlive it. It does nothing unless the choice has layer stacks.
    LayerTurns(const Subproblem& task, const choice::Choice& choice, const std::vector<Kind>& kinds)
        : task_(task), choice_(choice), kinds_(kinds) {}

    /// The fullest of some stacks, in a small share of the work of a beam of that level. It counts as an evaluation,
    /// and names kinds.
    std::vector<Placement> search(int level, Effort& effort);

private:
    const Subproblem& task_;
    const choice::Choice& choice_;
    const std::vector<Kind>& kinds_;
    std::unique_ptr<Filler> stacker_;
};

}  // namespace packlab::searches
