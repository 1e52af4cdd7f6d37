#pragma once

#include "solvers/auto/bins/fleet.hpp"
#include "solvers/common/solver.hpp"

namespace packlab::preferences {

/// Of the time limit, for the search itself.
inline double share_for_search(const Task& task) {
    constexpr double before_tidying = 0.92;
    return task.prefers_offcuts && task.instance.guillotine ? before_tidying : 1;
}

/// The same sheets, with their waste gathered into one offcut as large as it can find, and then with fewer cuts.
/// Sheets that repeat stay alike. It works for a tenth of a second or so at most.
std::vector<Bin> with_larger_offcut(const bins::Fleet& fleet, std::vector<Bin> bins, std::uint64_t seed,
                                    const Effort& effort);

}  // namespace packlab::preferences
