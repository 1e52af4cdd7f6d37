#pragma once

#include "solvers/auto/choice/subproblem.hpp"

namespace packlab::searches {

/// Strip packing without guillotine cuts: it loads ever shorter containers with the whole cargo.
Packing pack_strip(const Subproblem& task, Effort& effort);

}  // namespace packlab::searches
