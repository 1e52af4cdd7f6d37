#pragma once

#include "solvers/common/kinds.hpp"

namespace packlab::cuts {

/// Every piece of a flat strip, lying low: by falling height, each on the shelf that it fills best.
Bin shelves_of(const Instance& instance, const std::vector<Kind>& kinds);

}  // namespace packlab::cuts
