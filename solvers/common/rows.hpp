#pragma once

#include "solvers/common/kinds.hpp"

namespace packlab {

/// Adds the boxes that the bins lack in plain rows: behind a strip's load, or in new bins as far as the stock goes.
/// It takes no time to speak of, so it completes a packing that time cut short. The rows can be cut by guillotine.
/// Where support is needed, they only cover the floor.
void complete_in_rows(const Instance& instance, const std::vector<Kind>& kinds, std::vector<Bin>& bins);

}  // namespace packlab
