#pragma once

#include "lab/planning/request.hpp"

namespace packlab::planning {

/// For a search that ended before its first evaluation: a sentence on that, and the reason of each item that more time
/// might place. Empty if no packing is better.
std::string blame_time_limit(const Instance& instance, Packing& packing);

/// If the packing lacks items that fit, a sentence on the constraints without which a short search places them all.
/// Empty if there is none.
std::string obstacle_in(const Request& request, const Packing& packing);

}  // namespace packlab::planning
