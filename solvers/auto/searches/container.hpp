#pragma once

#include "solvers/auto/choice/subproblem.hpp"

namespace packlab::searches {

/// Container loading by beam search over blocks, without guillotine cuts.
Packing load_container(const Subproblem& task, Effort& effort);

}  // namespace packlab::searches
