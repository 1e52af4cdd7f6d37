#pragma once

#include <span>

#include "model/packing.hpp"
#include "model/random.hpp"

namespace packlab::shifting {

/// A bit for each box of a bin.
using Boxes = std::uint64_t;

inline constexpr std::size_t most_boxes = 48;

/// For each pair of a bin's boxes, one axis along which one of them stays before the other.
class Precedences {
public:
    /// Where a pair is apart along several axes, it mostly takes the one with the widest gap.
    void choose(std::span<const Placement> boxes, const Size& room, Random& random);

    /// By axis: the boxes in an order that keeps the precedences, and the boxes before each.
    std::array<std::vector<std::uint8_t>, 3> orders;
    std::array<std::vector<Boxes>, 3> before;
};

/// How far each box of a bin can shift. A new box has a place if, along some axis, each other box can be pushed to one
/// side of it (Imahori, Yagiura and Ibaraki). That finds far more places than the empty spaces of one layout show.
class Leeway {
public:
    /// As if the `lifted` boxes were gone.
    void measure(std::span<const Placement> boxes, const Size& room, const Precedences& precedences, Boxes lifted);

    /// The boxes that are in the way wherever the new one goes.
    [[nodiscard]] Boxes always_in_the_way(const Size& size) const {
        Boxes blocking = 0;
        for (std::size_t index = 0; index < ranges_.size(); ++index) {
            const Range& range = ranges_[index];
            const auto clears = [&](std::size_t axis) {
                return static_cast<int>(std::max(range.latest_start[axis], room_[axis] - range.earliest_end[axis]) >=
                                        size[axis]);
            };
            blocking |= Boxes{(clears(0) | clears(1) | clears(2)) == 0} << index;
        }
        return blocking;
    }

    /// The most room that the box can leave beside it, along each axis.
    [[nodiscard]] Size clearance_of(std::size_t box) const {
        const auto along = [&](std::size_t axis) {
            return std::max(ranges_[box].latest_start[axis], room_[axis] - ranges_[box].earliest_end[axis]);
        };
        return {along(0), along(1), along(2)};
    }

    struct Opening {
        Position position{};
        Boxes in_the_way = 0;
        double cost = 0;
    };

    /// The place at which the boxes in the way cost least, if that is below `limit`. Without costs, none may be.
    [[nodiscard]] std::optional<Opening> opening_for(const Size& size, std::span<const double> costs,
                                                     double limit) const;

    /// Shifts the boxes out of the way of the new one, as far as they can go.
    void make_way(std::span<Placement> boxes, const Placement& entering) const;

private:
    struct Range {
        Position earliest_end{};
        Position latest_start{};
    };

    struct Stop {
        Length position;
        Boxes in_the_way;
    };

    struct Edge {
        Length position;
        Boxes box;
    };

    void list_edges(std::size_t axis, std::span<const std::uint8_t> order);
    std::size_t stops_along(std::size_t axis, Length side, Stop* stops) const;

    Size room_{};
    std::vector<Range> ranges_;
    /// For each axis the earliest ends, then the latest starts: rising, up to one past the room.
    std::vector<Edge> edges_;
};

}  // namespace packlab::shifting
