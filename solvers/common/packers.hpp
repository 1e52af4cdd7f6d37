#pragma once

// The two roles that the methods behind `auto` play. Their placements name kinds, not items.

#include <memory>
#include <span>

#include "model/random.hpp"
#include "solvers/common/budget.hpp"
#include "solvers/common/kinds.hpp"

namespace packlab {

/// Fills one empty container.
class Filler {
public:
    virtual ~Filler() = default;

    /// At `level` 0 it is quick and plain. Higher levels vary at random, and may search for longer. If time runs out,
    /// the result is valid but of no use.
    virtual std::vector<Placement> fill(const ContainerType& container, std::span<const Demand> demands, int level,
                                        Random& random, const Effort& effort) = 0;

    /// Roughly the microseconds that it has worked, by its own count, which no clock affects.
    double work = 0;
};

/// The kind of each box.
inline std::vector<std::uint32_t> pool_of(const std::vector<Demand>& demands) {
    std::vector<std::uint32_t> pool;
    for (const Demand& demand : demands) {
        pool.insert(pool.end(), demand.count, demand.kind);
    }
    return pool;
}

/// Moves boxes among some bins to make room for others.
class Squeezer {
public:
    virtual ~Squeezer() = default;

    /// `pool` has the kind of each box that is to go in. False if these bins are beyond it. The containers must
    /// outlast the squeezing.
    virtual bool start(std::span<const ContainerType> containers, const std::vector<Bin>& bins,
                       std::vector<std::uint32_t> pool) = 0;

    /// Works for roughly that many microseconds, by its own count. It stops at once, and returns true, when the pool is
    /// empty or is worth less than `to_beat`.
    virtual bool squeeze(double work, double to_beat, Random& random) = 0;

    [[nodiscard]] virtual std::vector<Bin> bins() const = 0;

    std::string_view name;  ///< Of its method, for explanations.
};

}  // namespace packlab
