#pragma once

#include "solvers/auto/choice/choice.hpp"

namespace packlab::searches {

/// The search of a guillotine strip, beside the beams of a flat strip that may be cut freely. Its layouts are found so
/// much faster that they are often the shorter ones.
class CutTurns {
public:
    /// All must outlive it. It does nothing unless the choice has cut trees.
    CutTurns(const Subproblem& task, const choice::Choice& choice, Effort& effort);
    CutTurns(const CutTurns&) = delete;
    CutTurns& operator=(const CutTurns&) = delete;
    ~CutTurns();

    /// Works in proportion to the evaluations since its last turn, and more while it leads; or to its end, if the beams
    /// are done. Returns its layout if that is shorter than `length`. The placements name the instance's kinds.
    const Bin* search(Length length, bool is_last);

    /// Those were no evaluations of the beams.
    void pass_over(std::int64_t evaluations) { evaluations_ += evaluations; }

private:
    struct State;

    const Subproblem& task_;
    const choice::Choice& choice_;
    Effort& effort_;
    std::unique_ptr<State> state_;
    std::int64_t evaluations_ = 0;  ///< At the end of its last turn.
};

}  // namespace packlab::searches
