#pragma once

#include "solvers/auto/bins/fleet.hpp"
#include "solvers/common/budget.hpp"

namespace packlab::cuts {

/// The same sheets, with their waste gathered into one offcut as large as it can find, and then with fewer cuts.
/// Sheets that repeat stay alike. It works for a tenth of a second or so at most.
std::vector<Bin> with_larger_offcut(const bins::Fleet& fleet, std::vector<Bin> bins, std::uint64_t seed,
                                    const Effort& effort);

}  // namespace packlab::cuts
