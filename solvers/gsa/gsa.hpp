#pragma once

// Genetic simulated annealing on a torus of cells. Each cell holds one slicing tree of the pieces, breeds with a
// neighbour, and takes the offspring by the rule of annealing.
//
// Invariant: every chromosome is a guillotine layout, and the result does not depend on the back end.

#include "solvers/gsa/grid.hpp"

namespace packlab {
namespace gsa {

/// The `cuda` back end. It lives above this layer, in gpu/, and is handed in.
struct DeviceBackend {
    std::function<Refusal()> unavailable = [] { return "no CUDA back end was given to gsa"; };
    std::function<std::unique_ptr<Grid>(const Rules&)> make_grid;
};

}  // namespace gsa

/// Dorband, Mumford and Wang: genetic simulated annealing of guillotine layouts, on a torus of cells.
Solver gsa_solver(const gsa::DeviceBackend& device = {});

}  // namespace packlab
