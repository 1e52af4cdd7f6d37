#pragma once

// Patterns: column generation, after Gilmore and Gomory. A linear programme chooses how often to use each known layout
// of one container, and a pricer looks for a layout that would lower its cost. Whole solutions come from diving:
// patterns are fixed one by one, with backtracking when the rest would cost too much.
//
// Invariant: every pattern is a valid load of one container, and a bound is claimed only from exact pricing.

#include "solvers/auto/bins/race.hpp"
#include "solvers/auto/patterns/pricer.hpp"

namespace packlab::patterns {

/// Column generation, with dives that fix patterns and back up when the rest would cost too much (after Sadykov,
/// Vanderbeck, Pessoa, Tahiri and Uchoa, 2019). Where its prices are exact, it proves a bound.
std::unique_ptr<bins::Racer> make_diver(const bins::Fleet& fleet, Pricing pricing);

}  // namespace packlab::patterns
