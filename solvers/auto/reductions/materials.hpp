#pragma once

#include "solvers/auto/choice/subproblem.hpp"

namespace packlab::reductions {

/// Splits bin packing into an instance for each material, searches them lap by lap in turn, and joins their bins. Items
/// without a material get containers of their own.
Packing pack_by_material(const Subproblem& task, Effort& effort);

}  // namespace packlab::reductions
