#pragma once

// Slabs: for a long load with several stops. Each stop gets a length of the container by its share of the volume, and
// blocks fill that as a container of its own. Stops with too few boxes for a slab share one.
//
// Invariant: no box reaches from one slab into the next, so no later stop is in the way of an earlier one.

#include <deque>

#include "solvers/auto/blocks/campaign.hpp"

namespace packlab::blocks {

class Slabs {
public:
    /// All must outlive it.
    Slabs(const Instance& instance, const std::vector<Kind>& kinds, std::uint64_t seed, int threads, Effort& effort);

    /// Searches each slab with twice the work of the last call. The load names kinds, and is empty if the container has
    /// only one slab.
    std::vector<Placement> improve();

    [[nodiscard]] bool is_played_out() const;

private:
    struct Slab {
        Slab(Cargo own, Length from, std::uint64_t seed, int threads, Effort& effort)
            : cargo(std::move(own)), start(from), campaign(cargo, std::nullopt, seed, threads, effort) {}

        [[nodiscard]] bool is_done() const { return best.found.boxes == cargo.count || campaign.is_played_out(); }

        Cargo cargo;
        Length start;
        Campaign campaign;
        Stowage best;
    };

    const std::vector<Kind>& kinds_;
    Effort& effort_;
    Balancing balancing_;
    std::deque<Slab> slabs_;
    int level_ = 0;
};

}  // namespace packlab::blocks
