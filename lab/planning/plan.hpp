#pragma once

// The one way from an instance to a plan. The command line, Python, experiments and `lab replay` differ only in how
// they state a request and show its answer.

#include "lab/planning/request.hpp"
#include "lab/planning/status.hpp"

namespace packlab::planning {

struct Plan {
    Status status = Status::ok;
    std::string reason;                      ///< For any other status.
    int threads = 1;                         ///< That the solver used.
    Packing packing;                         ///< Verified, if the status is ok; otherwise empty.
    std::optional<Instance> finer_instance;  ///< If the packing needs more decimal places, the instance in its units.
    std::optional<double> proven_bound;

    std::int64_t evaluations = 0;
    std::vector<Improvement> improvements;
    Timing timing;                               ///< Of the solver alone, if it came to an end.
    std::optional<std::int64_t> clock_readings;  ///< If time ended it within its first evaluation.

    std::string obstacle;              ///< What kept it from being better, in a sentence.
    std::vector<std::string> methods;  ///< If they were asked for: what ran and why, a line for each.
};

/// Whatever the solver does wrong becomes a status. A packing that leaves items out is kept: outside a comparison, it
/// is better than none.
Plan make_plan(const Request& request);

/// If the solver cannot start: `skipped` or `unsupported`.
std::optional<Plan> refused_plan(const Solver& solver, const Task& task);

}  // namespace packlab::planning
