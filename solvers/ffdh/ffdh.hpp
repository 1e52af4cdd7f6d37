#pragma once

// Pieces are sorted by falling height, and each goes on the first level that has room for it, or else opens a new one.
//
// Invariant: a level is as high as its first piece, so the layout can be cut by guillotine.

#include "solvers/common/solver.hpp"

namespace packlab {

/// First fit by decreasing height: the classical level heuristic for a flat strip.
Solver ffdh_solver();

}  // namespace packlab
