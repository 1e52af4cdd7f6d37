#pragma once

// The constraint `max_load`, for every solver. A box's *spare* is the weight that it can still take; it is negative if
// nothing may stand on the box, however light.

#include <algorithm>

#include "model/packing.hpp"
#include "solvers/rules/tolerances.hpp"

namespace packlab::rules {

inline constexpr Weight no_load_limit = INT64_MAX;

/// Of the lowest in a column of equal boxes.
constexpr Weight spare_of(Weight max_load, Weight weight = 0, std::int64_t boxes = 1) {
    return max_load == 0 ? -1 : max_load - (boxes - 1) * weight;
}

/// How many equal boxes may stand in one column; INT64_MAX if any number may.
constexpr std::int64_t most_in_a_column(Weight max_load, Weight weight) {
    if (max_load == no_load_limit || (weight == 0 && max_load > 0)) {
        return INT64_MAX;
    }
    return 1 + max_load / std::max<Weight>(1, weight);
}

/// For a load that was shared out by areas of contact.
constexpr bool can_take(double spare, double load) {
    return load <= spare * (1 + share_error);
}

/// The limits in a load in which each box stands wholly on one other. Only boxes with a limit are bearers.
class Bearers {
public:
    static constexpr std::size_t floor = SIZE_MAX;

    void clear() { bearers_.clear(); }

    /// The least spare from that bearer down.
    [[nodiscard]] Weight spare_on(std::size_t bearer) const {
        Weight least = no_load_limit;
        for (; bearer != floor; bearer = bearers_[bearer].below) {
            least = std::min(least, bearers_[bearer].spare);
        }
        return least;
    }

    /// Puts a box on the bearer, and returns the bearer of what goes on that box.
    std::size_t add(std::size_t bearer, Weight weight, Weight max_load) {
        for (std::size_t each = bearer; each != floor; each = bearers_[each].below) {
            bearers_[each].spare -= weight;
        }
        if (max_load == no_load_limit) {
            return bearer;
        }
        bearers_.push_back({spare_of(max_load), bearer});
        return bearers_.size() - 1;
    }

private:
    struct Bearer {
        Weight spare;
        std::size_t below;
    };

    std::vector<Bearer> bearers_;
};

/// Of any load whose placements name items. It checks `max_layers` too, and no box may hang in the air.
bool keeps_load_limits(const Instance& instance, const Bin& bin);

}  // namespace packlab::rules
