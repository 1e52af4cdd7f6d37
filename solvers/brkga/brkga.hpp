#pragma once

// A chromosome of random keys gives the order and the orientations of the boxes. The decoder puts each box in a maximal
// space of the first bin that takes it. Each generation keeps an elite, adds random mutants, and crosses elite with
// other parents.
//
// Invariant: any keys decode to a valid packing, so no offspring needs repair.

#include "solvers/common/solver.hpp"

namespace packlab {

/// Gonçalves and Resende: a biased random-key genetic algorithm for identical bins.
Solver brkga_solver();

}  // namespace packlab
