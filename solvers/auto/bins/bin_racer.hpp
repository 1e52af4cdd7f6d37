#pragma once

#include "solvers/auto/bins/race.hpp"

namespace packlab::bins {

/// What gives the squeezer its goals, beyond taking away one bin.
struct Aids {
    bool walks_among_mixes = false;
    bool recombines = false;
};

/// Takes turns at repacking, and at squeezing all boxes into bins that cost less than the best so far. The squeezer may
/// be null; else it gets that share of the work.
std::unique_ptr<Racer> make_bin_racer(const Fleet& fleet, std::unique_ptr<Filler> filler,
                                      std::unique_ptr<Squeezer> squeezer, double squeezing_share, Aids aids = {});

}  // namespace packlab::bins
