#pragma once

// Empty maximal spaces and the difference process of Lai and Chan, in their plain form.

#include <vector>

#include "solvers/common/boxes.hpp"

namespace packlab::spaces {

/// An empty cuboid, or the place of a box. Their order settles ties, so that no result depends on a list's order.
struct Space {
    Position low{};
    Position high{};

    static Space at(const Position& low, const Size& size) {
        return {low, {low[0] + size[0], low[1] + size[1], low[2] + size[2]}};
    }
    [[nodiscard]] Size size() const { return {high[0] - low[0], high[1] - low[1], high[2] - low[2]}; }

    auto operator<=>(const Space&) const = default;
};

/// The least side and the least volume among the boxes still to pack. A new space below either is dropped.
struct Smallest {
    Length side = open_side;
    double volume = 1e300;

    [[nodiscard]] Smallest with(const Boxes::Type& box) const {
        return {std::min(side, box.sorted_sides[0]), std::min(volume, rough_volume(box.sorted_sides))};
    }

    [[nodiscard]] bool could_fit(const Size& sorted_sides) const {
        return sorted_sides[0] >= side && rough_volume(sorted_sides) >= volume;
    }

    /// Rounded, but never less for larger sides.
    static double rough_volume(const Size& sorted_sides) {
        return static_cast<double>(sorted_sides[0]) * static_cast<double>(sorted_sides[1]) *
               static_cast<double>(sorted_sides[2]);
    }
};

/// Element i is for the boxes from step i on; there is one past the last step.
void find_smallest_from_each_step(const Boxes& boxes, const Order& order, std::vector<Smallest>& smallest);

/// Replaces each space that the box cuts by what is left of it, up to six spaces, and drops those that lie in another.
void subtract(std::vector<Space>& spaces, const Space& box, const Smallest& smallest);

bool fits_in_some_turn(const Boxes::Type& box, const Space& space);

/// A box in its place.
struct Stowed {
    static constexpr std::uint32_t nowhere = UINT32_MAX;

    BoxIndex box = 0;
    std::uint32_t bin = nowhere;
    Space place;

    bool operator==(const Stowed&) const = default;
};

/// `containers` has the type of each bin; without it, all are of the first.
Packing packing_from(const std::vector<Stowed>& load, const Boxes& boxes, const Instance& instance,
                     const std::vector<std::uint32_t>& containers = {});

}  // namespace packlab::spaces
