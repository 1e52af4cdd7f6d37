#pragma once

// One sheet in two stages: strips, each a knapsack of pieces, and the sheet a knapsack of strips (Gilmore and Gomory,
// 1965). Limits on the copies become prices, and a local search takes out a few strips and fills their room anew.

#include <memory>

#include "solvers/auto/joining/joining.hpp"

namespace packlab::joining {

/// Null if the sizes are too fine for its tables.
std::unique_ptr<SheetMethod> make_strip_search(const patterns::Enquiry& enquiry);

}  // namespace packlab::joining
