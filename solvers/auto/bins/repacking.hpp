#pragma once

// Repacking: ruin and recreate on whole bins. A few bins are emptied and filled anew, one after another, and simulated
// annealing decides whether the new ones stay.
//
// Invariant: between two steps every bin is a valid load, and no container type is used beyond its stock.

#include "solvers/auto/bins/sequence.hpp"

namespace packlab::bins {

/// Ruin and recreate by whole bins: it empties a few and packs their boxes anew, by simulated annealing. Among packings
/// of one cost it favours those with some full bins and some empty ones, from which a bin can be saved.
class Repacking {
public:
    Repacking(const Fleet& fleet, std::unique_ptr<Filler> filler)
        : fleet_(fleet), filler_(std::move(filler)), sequence_(fleet, *filler_) {}

    void start(const Draft& draft);

    /// Returns roughly the microseconds that it took.
    double step(Random& random, const Effort& effort);

    [[nodiscard]] const Draft& current() const { return current_; }

private:
    [[nodiscard]] double energy_of(const Bin& bin) const;
    [[nodiscard]] std::vector<std::size_t> bins_to_empty(Random& random) const;

    const Fleet& fleet_;
    std::unique_ptr<Filler> filler_;
    Sequence sequence_;
    Draft current_;
    std::vector<Demand> left_out_;
    std::vector<std::int64_t> stock_;
    double steps_ = 0;
};

}  // namespace packlab::bins
