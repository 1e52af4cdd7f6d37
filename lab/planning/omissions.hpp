#pragma once

#include "solvers/common/solver.hpp"

namespace packlab::planning {

/// Names an item that is left out although room cannot run out. That would lower the cost or the length, so an
/// experiment does not accept it.
Refusal needless_omission(const Instance& instance, const Packing& packing);

}  // namespace packlab::planning
