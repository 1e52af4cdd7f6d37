#pragma once

#include "solvers/auto/choice/subproblem.hpp"

namespace packlab::preferences {

/// Solves the task as it is. Then it solves again with more and more support, and keeps the steadiest packing that is
/// no worse. That gets the time which the first search leaves, and in bins at least a fifth; or as many evaluations
/// again.
Packing solve_for_handling(Continuation solve, const Subproblem& task, Effort& effort);

}  // namespace packlab::preferences
