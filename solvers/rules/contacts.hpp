#pragma once

// Which box touches which. The verifier has its own code for this, so that it checks the solvers independently.

#include <algorithm>

#include "model/packing.hpp"

namespace packlab::rules {

inline Length end_of(const Placement& box, std::size_t axis) {
    return box.position[axis] + box.size[axis];
}

inline Length overlap_of(const Placement& a, const Placement& b, std::size_t axis) {
    return std::max<Length>(0,
                            std::min(end_of(a, axis), end_of(b, axis)) - std::max(a.position[axis], b.position[axis]));
}

/// The area on which `upper` rests on `lower`.
inline Volume contact_area(const Placement& lower, const Placement& upper) {
    return end_of(lower, 2) == upper.position[2] ? Volume{overlap_of(lower, upper, 0)} * overlap_of(lower, upper, 1)
                                                 : 0;
}

struct Contact {
    std::size_t below = 0;
    Volume area = 0;
};

/// The tops of a bin's boxes, which must outlive it.
class Tops {
public:
    explicit Tops(const Bin& bin);

    /// Replaces the contacts with those under the box, and returns their area.
    Volume find_under(const Placement& box, std::vector<Contact>& contacts) const;

private:
    struct Top {
        Length height = 0;
        int length_bits = 0;  ///< Long boxes are kept apart, so that one of them does not widen every search.
        Length start = 0;
        std::size_t box = 0;

        auto operator<=>(const Top&) const = default;
    };

    const std::vector<Placement>& boxes_;
    std::size_t axis_;  ///< Along which the load is longer.
    std::vector<Top> tops_;
};

}  // namespace packlab::rules
