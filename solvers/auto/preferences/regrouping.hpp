#pragma once

// Which boxes share a container, where the cost leaves a choice.

#include "solvers/auto/choice/subproblem.hpp"

namespace packlab::preferences {

/// A packing that is no worse, with fewer containers, or else smaller ones, or else fewer mixed ones. Each search
/// that it starts has at most those evaluations.
Packing regrouped(Continuation solve, const Subproblem& task, Packing packing, const Effort& effort,
                  std::int64_t evaluations);

/// Moves each bin's layout to the smallest container that is in stock, costs no more and differs only in its size.
Packing in_smallest_stock(const Instance& instance, Packing packing);

/// Where a few mixed pallets of one type are filled very unevenly, the same boxes shared out by volume and weight.
/// They have no places yet. Empty if there is nothing to even out.
std::vector<Bin> evened_out(const Instance& instance, const std::vector<Bin>& bins);

}  // namespace packlab::preferences
