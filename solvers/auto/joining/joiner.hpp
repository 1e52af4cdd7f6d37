#pragma once

#include "solvers/auto/joining/cargo.hpp"

namespace packlab::joining {

struct Pass {
    double blocks = 0;       ///< How many to keep, in all.
    double least_worth = 0;  ///< Of a layout that is of any use.
    double most_waste = 0;   ///< The area that a layout may leave empty between its pieces.
};

struct Joined {
    std::vector<Placement> layout;  ///< The best; empty if none is of any use.
    std::vector<double> uses;       ///< The copies of each of the cargo's demands in a sheet's worth of small blocks.
    double work = 0;
};

/// One pass from single pieces up to the whole sheet.
Joined join_blocks(const patterns::Enquiry& enquiry, const PricedCargo& cargo, const Pass& pass, Random& random,
                   const Effort& effort);

}  // namespace packlab::joining
