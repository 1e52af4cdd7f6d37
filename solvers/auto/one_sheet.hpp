#pragma once

#include "solvers/common/solver.hpp"

namespace packlab {

/// Container loading of one sheet with guillotine cuts, or of one bar.
Packing cut_sheet(const Task& task, Effort& effort);

}  // namespace packlab
