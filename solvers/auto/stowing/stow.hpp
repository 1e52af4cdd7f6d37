#pragma once

#include <span>

#include "solvers/auto/stowing/job.hpp"

namespace packlab::stowing {

struct Box {
    Position low{};
    Position high{};
    std::uint32_t article = 0;
    std::uint32_t first_contact = 0;
    std::uint32_t contacts = 0;
    double support = 1;       ///< The share of its base that rests on something.
    double load = 0;          ///< The mass on it. It is exact only after `cost_of`.
    std::int32_t layers = 1;  ///< Of its own article, from it down.
    bool is_bonded = false;
    bool is_loose = false;
    bool is_fixed = false;  ///< It is part of a whole layer, and stays.

    [[nodiscard]] double side(std::size_t axis) const { return static_cast<double>(high[axis] - low[axis]); }
    [[nodiscard]] double middle(std::size_t axis) const { return static_cast<double>(high[axis] + low[axis]) / 2; }
};

/// Negative if there is a gap between them.
inline Length shared_length(const Box& a, const Box& b, std::size_t axis) {
    return std::min(a.high[axis], b.high[axis]) - std::max(a.low[axis], b.low[axis]);
}

inline double shared_area(const Box& a, const Box& b) {
    return static_cast<double>(std::max<Length>(0, shared_length(a, b, 0))) *
           static_cast<double>(std::max<Length>(0, shared_length(a, b, 1)));
}

inline Box box_of(const Region& region) {
    return {region.position, {region.end(0), region.end(1), region.end(2)}};
}

/// Of the box's base.
inline double area_on_obstacles(const Job& job, const Box& box) {
    double area = 0;
    for (const Region& obstacle : job.obstacles) {
        area += obstacle.end(2) == box.low[2] ? shared_area(box, box_of(obstacle)) : 0;
    }
    return area;
}

struct Contact {
    std::uint32_t below = 0;
    double share = 0;  ///< Of the upper box's weight.
};

/// Each box comes after all that are under it.
struct Stow {
    std::vector<Box> boxes;
    std::vector<Contact> contacts;
    std::vector<std::uint32_t> waiting;  ///< The articles of the boxes that have no place.

    [[nodiscard]] std::span<const Contact> under(const Box& box) const {
        return std::span(contacts).subspan(box.first_contact, box.contacts);
    }

    /// `tops` are the boxes that it may rest on.
    void add(const Job& job, Box box, std::span<const std::uint32_t> tops);
};

/// Of the job's own boxes, at any places.
Stow stow_of(const Job& job, std::vector<Placement> placements);
std::vector<Placement> placements_of(const Job& job, const Stow& stow);

/// Looks anew at the sides of those of the boxes that reach into the stretch of x. They must include the neighbours.
void mark_loose(const Job& job, Stow& stow, std::span<const std::uint32_t> boxes, Length from, Length to);

}  // namespace packlab::stowing
