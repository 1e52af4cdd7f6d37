#pragma once

#include "solvers/auto/stowing/job.hpp"

namespace packlab::stowing {

/// The whole load, moved to the middle of a pallet or against the front wall; and from there as little as gives its
/// balance, and a margin on its axles. Some move must meet the stated limits.
std::vector<Placement> shifted_into_place(const Job& job, std::vector<Placement> placements);

}  // namespace packlab::stowing
