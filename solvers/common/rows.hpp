#pragma once

#include "solvers/common/kinds.hpp"

namespace packlab {

/// Adds the boxes that the bins lack in plain rows: behind a strip's load, or in new bins as far as the stock goes.
/// It takes no time to speak of, so it completes a packing that time cut short. The rows can be cut by guillotine.
/// Where boxes must be borne, they only cover the floor; but a strip that is open at the top gets towers instead.
void complete_in_rows(const Instance& instance, const std::vector<Kind>& kinds, std::vector<Bin>& bins);

}  // namespace packlab
