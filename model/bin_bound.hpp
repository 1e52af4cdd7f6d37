#pragma once

#include "model/instance.hpp"

namespace packlab {

/// The fewest bins of the first type that can hold the items that fit it, by dual feasible functions. It sees that
/// large boxes cannot share a bin, which volume alone does not. It takes milliseconds, so `bound_of` does not use it.
std::int64_t fewest_bins(const Instance& instance);

/// For each item, a share of the container that it takes at least: those of any load add up to 1 or less. They are
/// chosen so that those quantities of the items add up to much. An item that does not fit has none.
std::vector<double> heaviest_shares(const Instance& instance, const ContainerType& container,
                                    const std::vector<double>& quantities);

}  // namespace packlab
