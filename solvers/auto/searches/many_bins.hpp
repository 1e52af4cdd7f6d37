#pragma once

#include "solvers/auto/searches/bin_race.hpp"

namespace packlab::searches {

/// A race, with other searches between its laps: bounds, an exact search for a handful of boxes, and loads for one
/// cheaper container. One that finds a better packing counts as an evaluation.
class BinSearch {
public:
    /// It makes a first packing. The task and the effort must outlive it.
    BinSearch(const Subproblem& task, Effort& effort) : task_(task), effort_(effort), bins_(task, effort) {}

    [[nodiscard]] bool is_over() const { return bins_.is_over(); }

    /// By one evaluation or one stint.
    void advance();

    [[nodiscard]] const bins::Draft& best() const { return race_.best(); }
    [[nodiscard]] double least_cost() const { return race_.least_cost(); }

    /// `time_left` is for the task's preference.
    [[nodiscard]] Packing packing(const Effort& time_left) const { return bins_.packing(time_left); }

private:
    void search_aside(double work);
    void search_exactly(double work);
    void search_cheaper_containers(double work);
    [[nodiscard]] std::optional<Bin> load_into(std::size_t container, const std::vector<Demand>& demands,
                                               double work) const;

    const Subproblem& task_;
    Effort& effort_;
    BinRace bins_;
    const bins::Fleet& fleet_ = bins_.fleet();
    bins::Race& race_ = bins_.race();
    bool has_bound_ = false;
};

/// Bin packing of one material.
Packing pack_bins(const Subproblem& task, Effort& effort);

}  // namespace packlab::searches
