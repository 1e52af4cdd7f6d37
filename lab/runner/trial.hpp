#pragma once

#include <string>

#include "solvers/common/solver.hpp"

namespace packlab {

enum class Status { ok, invalid, timeout, memory, crashed, unsupported, skipped };

std::string_view name_of(Status status);

/// Every status, by name.
const std::vector<std::string>& status_names();

/// Whether the solver went wrong. One that declines, or cannot run here, has not.
bool is_failure(Status status);

struct Timing {
    double wall_s = 0;
    double cpu_s = 0;
};

/// What is kept of an outside solver's processes.
struct Trace {
    double peak_mb = 0;
    std::string output;
};

/// What came of one run.
struct Outcome {
    Status status = Status::ok;
    std::string reason;
    int threads = 1;
    Packing packing;  ///< Verified, if the status is ok.
    std::int64_t evaluations = 0;
    std::vector<Improvement> improvements;
    std::vector<Timing> timings;                 ///< One for each repeat.
    std::optional<std::int64_t> clock_readings;  ///< If time ended it within its first evaluation.
    std::optional<Trace> trace;
    std::optional<Instance> finer_instance;  ///< If the packing has more decimal places, the instance in its units.
};

/// Solves once and verifies the packing. Whatever the solver does wrong becomes a status.
/// `task.threads` are the threads on offer.
Outcome run_trial(const Solver& solver, Task task, const Budget& budget);

}  // namespace packlab
