#pragma once

#include "solvers/common/solver.hpp"

namespace packlab {

/// The strongest method that PackLab has for the instance.
Solver auto_solver();

}  // namespace packlab
