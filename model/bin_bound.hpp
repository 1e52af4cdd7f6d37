#pragma once

#include "model/instance.hpp"

namespace packlab {

/// The fewest bins of the first type that can hold the items that fit it, by dual feasible functions. It sees that
/// large boxes cannot share a bin, which volume alone does not. It takes milliseconds, so `bound_of` does not use it.
std::int64_t fewest_bins(const Instance& instance);

}  // namespace packlab
