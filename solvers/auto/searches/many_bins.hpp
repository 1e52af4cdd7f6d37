#pragma once

#include "solvers/auto/searches/bin_race.hpp"

namespace packlab::searches {

/// A race, with other searches between its laps: bounds, an exact search for a handful of boxes, and loads for one
/// cheaper container. One that finds a better packing counts as an evaluation.
class BinSearch {
public:
    /// As for a BinRace.
    BinSearch(const Subproblem& task, Effort& effort, const std::vector<Bin>* first = nullptr)
        : task_(task), effort_(effort), bins_(task, effort, first) {}

    [[nodiscard]] bool is_over() const { return bins_.is_over(); }

    /// By one evaluation or one stint.
    void advance();

    [[nodiscard]] const bins::Draft& best() const { return race_.best(); }
    [[nodiscard]] double work() const { return race_.work(); }
    [[nodiscard]] double least_cost() const { return race_.least_cost(); }

    /// The best so far, and bins from elsewhere. Both name items.
    [[nodiscard]] std::vector<Bin> bins() const;
    void offer(const std::vector<Bin>& bins);

    /// `time_left` is for the task's preference.
    [[nodiscard]] Packing packing(const Effort& time_left) const { return bins_.packing(time_left); }

private:
    void search_aside(double work);
    void search_exactly(double work);
    void search_cheaper_containers(double work);
    void refill_bins(double work);
    [[nodiscard]] Instance one_container_for(std::size_t container, const std::vector<Demand>& demands) const;
    [[nodiscard]] std::optional<Bin> best_load(Instance one, std::size_t container, const std::vector<Demand>& demands,
                                               double work) const;
    [[nodiscard]] std::optional<Bin> load_into(std::size_t container, const std::vector<Demand>& demands,
                                               double work) const;

    const Subproblem& task_;
    Effort& effort_;
    BinRace bins_;
    const bins::Fleet& fleet_ = bins_.fleet();
    bins::Race& race_ = bins_.race();
    bool has_bound_ = false;
    std::size_t refilled_ = 0;  ///< Bins so far.
};

/// Bin packing of one material.
Packing pack_bins(const Subproblem& task, Effort& effort);

}  // namespace packlab::searches
