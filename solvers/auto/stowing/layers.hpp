#pragma once

#include "solvers/auto/stowing/job.hpp"

namespace packlab::stowing {

/// Whole layers of one article each, the densest first, each laid so that it bridges the joints of the one below.
/// Empty if no article fills a layer. A job of one article gets its last, partial layer too.
/// A layer has `spared` boxes fewer than would fit, which leaves more patterns to choose from.
std::vector<Placement> whole_layers(const Job& job, const Bin& bin, std::size_t spared = 0);

}  // namespace packlab::stowing
