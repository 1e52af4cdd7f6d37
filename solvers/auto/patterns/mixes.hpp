#pragma once

#include <set>

#include "model/random.hpp"
#include "solvers/auto/bins/fleet.hpp"

namespace packlab::patterns {

/// Numbers of containers that together cost less than the best packing. The linear programme favours the cheapest room,
/// so a dive seldom meets the one mix whose last container is nearly full; within that mix as its stock, it does.
class Mixes {
public:
    explicit Mixes(const bins::Fleet& fleet) : fleet_(fleet) {}

    /// Of a random sample that costs from `least` to below `to_beat`, the roomiest of those tried least often. Empty if
    /// none has room for the boxes.
    std::vector<std::int64_t> next(double least, double to_beat, Random& random);

private:
    const bins::Fleet& fleet_;
    std::multiset<std::vector<std::int64_t>> tried_;
};

}  // namespace packlab::patterns
