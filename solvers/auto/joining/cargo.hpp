#pragma once

#include "solvers/auto/joining/outlook.hpp"

namespace packlab::joining {

/// The kinds with their prices. A price evens out how much the blocks want each kind, so that two of them can be joined
/// without too many copies.
struct PricedCargo {
    /// At first the most valuable kinds, as far as they would fill that share of the sheet, are all equally good.
    PricedCargo(const patterns::Enquiry& enquiry, double fullness);

    /// By the present prices, with a little noise to part ties.
    [[nodiscard]] std::vector<Piece> pieces(Random& random) const;

    /// `uses` are the copies of each kind that a sheet of typical blocks would have.
    void adjust_prices(const std::vector<double>& uses, double stride);

    const std::vector<Kind>& kinds;
    Size sheet;
    std::vector<Demand> demands;
    std::vector<double> prices;
    double density = 0;  ///< The worth for its area of the last of those kinds.
};

}  // namespace packlab::joining
