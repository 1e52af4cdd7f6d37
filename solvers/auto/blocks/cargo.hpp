#pragma once

#include <span>

#include "solvers/common/balancing.hpp"
#include "solvers/common/kinds.hpp"

namespace packlab::blocks {

/// Sides or a position, in a Cargo's units.
using Extent = std::array<std::int32_t, 3>;

/// Leaves room to add two sides.
inline constexpr std::int32_t longest_side = 1'050'000'000;

/// A kind, as far as it fits the container.
struct BoxType {
    std::uint32_t kind = 0;
    std::vector<Size> real_turns;
    std::vector<Extent> turns;  ///< The same, in units.
    std::int32_t count = 0;
    Weight weight = 0;
    double volume = 0;  ///< In units.
    double worth = 0;   ///< What a load gains by it: its volume, or its value on the scale of the volumes.
    Weight max_load = Kind::no_limit;
    std::int32_t stop = 0;
    bool floor_only = false;
    std::int32_t max_layers = Kind::no_count;

    /// How many may stand on top of each other.
    [[nodiscard]] std::int64_t most_in_a_column() const {
        return floor_only ? 1 : std::min<std::int64_t>(max_layers, rules::most_in_a_column(max_load, weight));
    }
};

/// A part of the container, in units.
struct Span {
    Extent low{};
    Extent high{};
};

/// A box of a load.
struct StowedBox {
    std::uint32_t type = 0;
    std::uint32_t turn = 0;
    Extent position{};
};

/// The boxes for one container, in 32-bit units.
struct Cargo {
    /// Those that do not fit are left out.
    Cargo(const Instance& instance, const std::vector<Kind>& kinds, std::span<const Demand> demands,
          const ContainerType& container);

    /// They name kinds.
    [[nodiscard]] std::vector<Placement> placements_of(const std::vector<StowedBox>& boxes) const;

    std::vector<BoxType> types;
    Extent room{};
    Size unit{};
    bool is_exact = true;  ///< If not, the sides are rounded up to units, and boxes that seem to touch may not.
    bool is_flat = false;
    bool is_guillotine = false;  ///< Only if it is flat.
    Decimal support;
    Weight allowance = INT64_MAX;
    std::int64_t count = 0;
    double volume = 0;
    bool has_values = false;
    bool has_limits = false;  ///< Some box has a max_load or max_layers.
    bool has_stops = false;   ///< Several.
    double worth_of_value = 1;
    Balancing balancing;
    std::int64_t most_boxes = INT64_MAX;
    bool has_floor_boxes = false;
    bool must_all_go = false;     ///< Into this container or another, so that none should be kept for last.
    std::vector<Span> obstacles;  ///< By rising top.
    std::vector<Span> bays;       ///< Only among obstacles, if the load must be balanced.
};

constexpr double volume_in(const Extent& size) {
    return static_cast<double>(size[0]) * size[1] * size[2];
}

}  // namespace packlab::blocks
