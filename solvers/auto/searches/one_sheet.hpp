#pragma once

#include "solvers/auto/choice/subproblem.hpp"

namespace packlab::searches {

/// Container loading of one sheet with guillotine cuts, or of one bar.
Packing cut_sheet(const Subproblem& task, Effort& effort);

}  // namespace packlab::searches
