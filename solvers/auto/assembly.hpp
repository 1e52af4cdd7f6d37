#pragma once

#include "solvers/auto/choice/method.hpp"
#include "solvers/common/solver.hpp"

namespace packlab {

/// `auto` with another table of methods, which must outlive it.
Solver auto_solver_from(const choice::MethodTable& methods);

}  // namespace packlab
