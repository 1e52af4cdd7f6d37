#pragma once

#include "solvers/common/solver.hpp"

namespace packlab {

/// Gonçalves and Resende: a biased random-key genetic algorithm for identical bins.
Solver brkga_solver();

}  // namespace packlab
