#pragma once

#include "solvers/auto/bins/race.hpp"

namespace packlab::bins {

/// Takes turns at repacking, and at squeezing all boxes into bins that cost less than the best so far. The squeezer may
/// be null; else it gets that share of the work.
std::unique_ptr<Racer> make_bin_racer(const Fleet& fleet, std::unique_ptr<Filler> filler,
                                      std::unique_ptr<Squeezer> squeezer, double squeezing_share);

}  // namespace packlab::bins
