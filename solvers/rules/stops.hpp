#pragma once

// The constraint `stop`, for every solver. Stop 0 is none: such a box is in nobody's way, and nothing is in its.

#include "solvers/rules/contacts.hpp"

namespace packlab::rules {

constexpr bool leaves_before(std::int32_t stop, std::int32_t other) {
    return stop != 0 && stop < other;
}

/// Whether `other` is between the box and the door.
inline bool is_before_door(const Placement& box, const Placement& other) {
    return other.position[0] > box.position[0] && overlap_of(box, other, 1) > 0 && overlap_of(box, other, 2) > 0;
}

inline bool is_above(const Placement& box, const Placement& other) {
    return other.position[2] > box.position[2] && overlap_of(box, other, 0) > 0 && overlap_of(box, other, 1) > 0;
}

/// Of a few placements that name items: it looks at every pair.
inline bool keeps_stops(const Instance& instance, const Bin& bin) {
    return std::ranges::all_of(bin.placements, [&](const Placement& box) {
        return std::ranges::none_of(bin.placements, [&](const Placement& other) {
            return leaves_before(instance.items[box.item].stop, instance.items[other.item].stop) &&
                   (is_before_door(box, other) || is_above(box, other));
        });
    });
}

}  // namespace packlab::rules
