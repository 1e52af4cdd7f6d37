#pragma once

#include "solvers/common/solver.hpp"

namespace packlab {

/// Strip packing without guillotine cuts: it loads ever shorter containers with the whole cargo.
Packing pack_strip(const Task& task, Effort& effort);

}  // namespace packlab
