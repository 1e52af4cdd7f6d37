#pragma once

#include "solvers/common/packers.hpp"

namespace packlab::blocks {

/// One beam search of the given level. It honours every constraint.
std::unique_ptr<Filler> make_filler(const Instance& instance, const std::vector<Kind>& kinds);

}  // namespace packlab::blocks
