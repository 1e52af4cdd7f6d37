#pragma once

#include "solvers/auto/choice/subproblem.hpp"

namespace packlab::searches {

/// Blocks round the sizes in a container of more than 10^9 units a side, and contact cannot be told from such sizes.
bool is_too_fine_for_blocks(const Instance& instance);

/// `is_cut` says whether the instance will have guillotine cuts once it is reduced.
choice::Search search_for(const Instance& instance, bool is_cut);

/// Of an instance that needs no reduction.
Packing search(const Subproblem& task, Effort& effort);

/// The better of that search's packing and, for a tiny order, the enumeration's.
Packing beside_enumeration(Continuation solve, const Subproblem& task, Effort& effort);

}  // namespace packlab::searches
