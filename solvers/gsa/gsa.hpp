#pragma once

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
