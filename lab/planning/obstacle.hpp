#pragma once

#include "lab/planning/request.hpp"

namespace packlab::planning {

/// If the packing lacks items that fit, a sentence on the constraints without which a short search places them all.
/// Empty if there is none.
std::string obstacle_in(const Request& request, const Packing& packing);

}  // namespace packlab::planning
