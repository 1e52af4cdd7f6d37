#pragma once

#include <cmath>

#include "solvers/auto/bins/fleet.hpp"
#include "solvers/common/packers.hpp"

namespace packlab::bins {

/// Fills one bin after another, each time in the container that packs the most for its cost.
class Sequence {
public:
    Sequence(const Fleet& fleet, Filler& filler);

    struct Order {
        std::vector<Demand> demands;  ///< By rising kind.
        std::vector<std::int64_t> stock;
        int level = 0;                ///< Of the filler.
        std::size_t choices = 1;      ///< The containers that are tried for each bin.
        double most_cost = INFINITY;  ///< It gives up once it must cost more.
    };

    /// Its `volume_left` is of these demands alone. If time runs out, it has the bins that were finished.
    Draft pack(Order order, Random& random, const Effort& effort);

private:
    [[nodiscard]] std::vector<Demand> window_on(const std::vector<Demand>& demands, Random& random) const;
    [[nodiscard]] std::vector<std::size_t> containers_for(const Order& order, double volume, Random& random) const;

    const Fleet& fleet_;
    Filler& filler_;
    std::vector<std::size_t> by_cost_;
    double least_unit_cost_ = INFINITY;
    std::size_t window_size_ = 0;
};

}  // namespace packlab::bins
