#pragma once

#include "solvers/common/solver.hpp"

namespace packlab {

/// Container loading by beam search over blocks, without guillotine cuts.
Packing load_container(const Task& task, Effort& effort);

}  // namespace packlab
