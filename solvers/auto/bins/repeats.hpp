#pragma once

// Bins that hold the same boxes.

#include "solvers/auto/bins/race.hpp"

namespace packlab::bins {

/// The indices of the bins with one container and contents, the most numerous first.
std::vector<std::vector<std::size_t>> repeats_in(const std::vector<Bin>& bins);

/// Such bins get one layout, and follow each other.
std::vector<Bin> with_repeats_alike(const std::vector<Bin>& bins);

/// Where two different bins repeat, and their boxes can be shared out evenly, one bin takes the place of both.
std::vector<Bin> with_fewer_patterns(const Fleet& fleet, Filler& filler, std::vector<Bin> bins);

/// Leaves all but a copy or two of each repeated bin alone, and has another racer work on the rest. So its steps take
/// no longer for more copies.
std::unique_ptr<Racer> make_remainder_racer(const Fleet& fleet,
                                            std::function<std::unique_ptr<Racer>(const Fleet&)> make_racer);

}  // namespace packlab::bins
