#pragma once

#include "solvers/common/solver.hpp"

namespace packlab {

/// Bin packing of several materials: a search for each, lap by lap in turn. Items without a material get containers
/// of their own.
Packing pack_by_material(const Task& task, Effort& effort);

/// For one container: the instance with only the material that promises most, and the items that have none.
Instance with_one_material(const Instance& instance);

}  // namespace packlab
