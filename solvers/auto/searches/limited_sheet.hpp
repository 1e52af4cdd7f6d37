#pragma once

#include "solvers/auto/choice/subproblem.hpp"

namespace packlab::searches {

/// Whether it has what the tables of `cut_sheet` cannot take in: defects, or a limit on the number of pieces.
bool is_limited_sheet(const Instance& instance);

/// Container loading with guillotine cuts, by filling the sheet again and again.
Packing cut_limited_sheet(const Subproblem& task, Effort& effort);

}  // namespace packlab::searches
