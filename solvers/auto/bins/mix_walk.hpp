#pragma once

// Sheets of several sizes: which of them to use is a search of its own. It walks among mixes that cost less than the
// best packing. Each is given to a squeezer for a moment, and the walk moves on if less is then left over.

#include "model/random.hpp"
#include "solvers/auto/bins/fleet.hpp"

namespace packlab::bins {

class MixWalk {
public:
    explicit MixWalk(const Fleet& fleet) : fleet_(fleet) {}

    /// The next bins to squeeze into, which cost less than `best`; they lack some pieces. A new walk starts from
    /// `start`.
    std::optional<std::vector<Bin>> next(const Draft& best, const std::vector<Bin>& start, Random& random);

    /// What the squeezer made of them.
    void judge(std::vector<Bin> bins, Random& random);

    void forget() { bins_.reset(); }

private:
    bool change_mix(std::vector<Bin>& bins, double to_beat, Random& random) const;

    const Fleet& fleet_;
    std::optional<std::vector<Bin>> bins_;
    double left_over_ = 0;
    bool has_stayed_ = false;
};

}  // namespace packlab::bins
