#pragma once

#include "lab/planning/input.hpp"
#include "lab/planning/plan.hpp"

namespace packlab::planning {

/// From typed arguments to a plan and its files: `lab solve` and Python's `solve`, without what they print.
class SolveJob {
public:
    /// Reads the instance and checks every argument. Throws InputError.
    explicit SolveJob(const SolveArguments& arguments, const NoteSink& on_note = {});

    /// If the status is ok, the plan's packing has moved to the layout, and the offcuts are written.
    Plan carry_out(Observer* observer = nullptr);

    [[nodiscard]] const Budget& budget() const { return budget_; }
    [[nodiscard]] reports::Layout& layout() { return layout_; }

private:
    const Solver& solver_;
    Budget budget_;
    std::uint64_t seed_;
    int threads_;
    Parameters parameters_;
    std::optional<std::string> offcuts_;
    bool explains_;
    reports::Layout layout_;
    std::optional<std::array<double, 2>> dropped_door_;
};

}  // namespace packlab::planning
