#pragma once

// Timed runs of one instance and seed take turns, round after round, so that their repeats pair up. Where the part has
// a precision, short runs are batched, a disturbed round is done again, and the rounds end once every interval is
// narrow.

#include <functional>
#include <span>

#include "lab/experiment/plan.hpp"

namespace packlab {

class Timer {
public:
    using Trial = std::function<Outcome(const PlannedRun&, const Budget&)>;

    struct Timed {
        Outcome outcome;
        double seconds = 0;  ///< Of one repeat, with all around it.
    };

    explicit Timer(const Plan& plan) : plan_(plan) {}

    /// One for each of the runs.
    std::vector<Timed> time(std::span<const PlannedRun> runs, const Trial& trial);

private:
    const Plan& plan_;
    LoadReading last_start_ = read_load();  ///< Of the last stretch that was long enough to tell the load.
};

}  // namespace packlab
