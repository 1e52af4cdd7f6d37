#pragma once

#include "solvers/auto/bins/race.hpp"

namespace packlab {

/// A race, with other searches between its laps: bounds, an exact search for a handful of boxes, and loads for one
/// cheaper container. One that finds a better packing counts as an evaluation.
class BinSearch {
public:
    /// It makes a first packing. The task and the effort must outlive it.
    BinSearch(const Task& task, Effort& effort);
    BinSearch(const BinSearch&) = delete;
    BinSearch& operator=(const BinSearch&) = delete;
    ~BinSearch() = default;

    [[nodiscard]] bool is_over() const;

    /// By one evaluation or one stint.
    void advance();

    [[nodiscard]] const bins::Draft& best() const { return race_.best(); }
    [[nodiscard]] double least_cost() const { return race_.least_cost(); }

    /// `time_left` is for the task's wishes.
    [[nodiscard]] Packing packing(const Effort& time_left) const;

private:
    void search_aside(double work);
    void search_exactly(double work);
    void search_cheaper_containers(double work);
    [[nodiscard]] std::optional<Bin> load_into(std::size_t container, const std::vector<Demand>& demands,
                                               double work) const;

    const Task& task_;
    Effort& effort_;
    bins::Fleet fleet_;
    bins::Race race_;
    double next_aside_ = 0;  ///< In the race's work.
    bool has_bound_ = false;
    bool has_looked_last_ = false;
};

/// Of the time limit, for the search itself.
inline double share_before_wishes(const Task& task) {
    return task.prefers_offcuts && task.instance.guillotine ? 0.92 : 1;
}

/// For bin packing; and for one sheet with guillotine cuts.
Packing pack_bins(const Task& task, Effort& effort);

}  // namespace packlab
