#pragma once

#include "solvers/common/solver.hpp"

namespace packlab {

/// Bin packing; and container loading with guillotine cuts, as the case of one bin in stock.
Packing pack_bins(const Task& task, Effort& effort);

}  // namespace packlab
