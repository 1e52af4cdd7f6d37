#pragma once

#include "lab/cli/commands.hpp"
#include "lab/engines/engine.hpp"
#include "reports/pictures/layout.hpp"

namespace packlab::cli {

/// `lab solve` without its printing, which the Python module calls too.
class SolveJob {
public:
    /// Reads the instance and checks every argument. Throws InputError.
    explicit SolveJob(const SolveArguments& arguments);

    /// If the status is ok, the layout now has the packing, and the offcuts are written.
    Outcome carry_out(Observer* observer = nullptr);

    [[nodiscard]] const Budget& budget() const { return budget_; }
    [[nodiscard]] reports::Layout& layout() { return layout_; }

private:
    const Solver& solver_;
    Budget budget_;
    std::uint64_t seed_;
    int threads_;
    Parameters parameters_;
    std::optional<std::string> offcuts_;
    reports::Layout layout_;
};

/// Such as "auto took 0.250 s for 12 evaluations".
std::string work_text(std::string_view solver, double seconds, std::int64_t evaluations);

}  // namespace packlab::cli
