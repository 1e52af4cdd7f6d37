#pragma once

#include "solvers/auto/bins/race.hpp"
#include "solvers/auto/choice/choice.hpp"

namespace packlab::searches {

/// A first packing of bins, and the race that improves it.
class BinRace {
public:
    /// The task and the effort must outlive it. Without `first` bins, which name items, it makes a first packing.
    BinRace(const Subproblem& task, Effort& effort, const std::vector<Bin>* first = nullptr);
    BinRace(const BinRace&) = delete;
    BinRace& operator=(const BinRace&) = delete;
    ~BinRace() = default;

    [[nodiscard]] bool is_over() const;

    /// Runs one stint; or pauses, at ever longer intervals, and returns the work that other searches may do meanwhile.
    std::optional<double> advance();

    /// `time_left` is for the task's preference.
    [[nodiscard]] Packing packing(const Effort& time_left) const;

    [[nodiscard]] const bins::Fleet& fleet() const { return fleet_; }
    [[nodiscard]] const choice::Choice& choice() const { return choice_; }
    [[nodiscard]] bins::Race& race() { return race_; }

private:
    const Subproblem& task_;
    Effort& effort_;
    bins::Fleet fleet_;
    choice::Choice choice_;
    bins::Race race_;
    double next_pause_ = 0;  ///< In the race's work.
    bool has_paused_last_ = false;
};

/// Container loading of a sheet, as of one bin.
Packing race_in_one_container(const Subproblem& task, Effort& effort);

}  // namespace packlab::searches
