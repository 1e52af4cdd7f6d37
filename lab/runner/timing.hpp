#pragma once

// Timed runs of one instance and seed take turns, round after round, so that their repeats pair up. Where the part has
// a precision, short runs are batched, a disturbed round is done again, and the rounds end once every interval is
// narrow. The rounds of several instances are then mixed, since a machine's speed drifts over seconds: repeats in one
// burst would agree with each other, and not with the next sitting's.

#include <functional>
#include <list>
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

    /// Takes one for each of the runs.
    using Receiver = std::function<void(std::vector<Timed>)>;

    explicit Timer(const Plan& plan);
    ~Timer();
    Timer(const Timer&) = delete;
    Timer& operator=(const Timer&) = delete;

    /// Does their first round. The others follow in `finish`.
    void start(std::vector<PlannedRun> runs, Trial trial, Receiver receiver);

    /// Whether more runs may start before `finish`.
    [[nodiscard]] bool has_room() const;

    void finish();

private:
    struct Lane;
    class Rounds;

    const Plan& plan_;
    std::list<Rounds> open_;
    LoadReading start_;
    LoadReading last_start_ = read_load();  ///< Of the last stretch that was long enough to tell the load.
};

}  // namespace packlab
