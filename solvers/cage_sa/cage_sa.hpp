#pragma once

// Simulated annealing over the order of the boxes. The decoder takes the boxes in that order, and puts each at the
// feasible position that keeps the load's bounding box, its cage, smallest. The search for that position is what the
// back ends do in parallel.
//
// Invariant: every back end chooses the same position, so they all give one packing.

#include <functional>

#include "solvers/cage_sa/decoder.hpp"
#include "solvers/common/solver.hpp"

namespace packlab {
namespace cage_sa {

/// The `cuda` back end. It lives above this layer, in gpu/, and is handed in.
struct DeviceBackend {
    std::function<Refusal()> unavailable = [] { return "no CUDA back end was given to cage-sa"; };
    std::function<std::unique_ptr<Decoder>(const Cargo&)> make_decoder;
};

}  // namespace cage_sa

/// Bożejko, Kacprzak and Wodecki: simulated annealing over the order of the boxes, decoded by the smallest cage.
Solver cage_sa_solver(const cage_sa::DeviceBackend& device = {});

}  // namespace packlab
