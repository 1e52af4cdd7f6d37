#pragma once

#include "solvers/auto/bins/race.hpp"

namespace packlab::patterns {

/// Column generation, with dives that fix patterns and back up when the rest would cost too much (after Sadykov,
/// Vanderbeck, Pessoa, Tahiri and Uchoa, 2019). Where its prices are exact, it proves a bound.
std::unique_ptr<bins::Racer> make_diver(const bins::Fleet& fleet);

}  // namespace packlab::patterns
