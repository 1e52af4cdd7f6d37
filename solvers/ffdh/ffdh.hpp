#pragma once

#include "solvers/common/solver.hpp"

namespace packlab {

/// First fit by decreasing height: the classical level heuristic for a flat strip.
Solver ffdh_solver();

}  // namespace packlab
