#pragma once

#include <string>

#include "solvers/common/solver.hpp"

namespace packlab {

enum class Status { ok, invalid, timeout, memory, crashed, unsupported, skipped };

std::string_view name_of(Status status);

/// Whether the solver went wrong. One that declines, or cannot run here, has not.
bool is_failure(Status status);

struct Timing {
    double wall_s = 0;
    double cpu_s = 0;
};

/// What came of one run.
struct Outcome {
    Status status = Status::ok;
    std::string reason;
    int threads = 1;
    Packing packing;  ///< Verified, if the status is ok.
    std::int64_t evaluations = 0;
    std::vector<Improvement> improvements;
    std::vector<Timing> timings;  ///< One for each repeat.
};

/// Solves once and verifies the packing. Whatever the solver does wrong becomes a status.
/// `task.threads` are the threads on offer.
Outcome run_trial(const Solver& solver, Task task, const Budget& budget);

}  // namespace packlab
