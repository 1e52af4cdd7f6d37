#pragma once

#include "solvers/common/solver.hpp"

namespace packlab {

using Method = Packing (*)(const Task&, Effort&);

/// Solves without support. Then it solves again with more and more, and keeps the steadiest packing that is no worse.
/// That gets the time which the first search leaves, and in bins at least a fifth; or as many evaluations again.
Packing solve_steadily(Method method, const Task& task, Effort& effort);

}  // namespace packlab
