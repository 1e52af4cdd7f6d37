#pragma once

// The constraint `support`, for every solver.

#include "model/packing.hpp"

namespace packlab::rules {

/// Whether a box above the floor rests on enough of its base.
inline bool is_supported(Volume resting, Volume base, Decimal support) {
    return resting * power_of_ten(support.places) >= base * support.digits;
}

/// A box may rest on the obstacles that `with_obstacles` has added.
bool keeps_support(const Bin& bin, Decimal support);

/// The least share of any box's base that rests on something.
double least_support_of(const Instance& instance, const Packing& packing);

}  // namespace packlab::rules
