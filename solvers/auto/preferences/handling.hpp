#pragma once

#include "solvers/auto/choice/subproblem.hpp"

namespace packlab::preferences {

/// Solves the task as it is, until its objective is proven or has stalled. With the rest of the time it chooses among
/// packings that are no worse: fewer and less mixed containers, and in each a low, steady and uncrushed load.
/// That work is not counted among the evaluations, and does not depend on their limit.
Packing solve_for_handling(Continuation solve, const Subproblem& task, Effort& effort, bool can_ask_for_support);

}  // namespace packlab::preferences
