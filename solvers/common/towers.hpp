#pragma once

#include "solvers/common/kinds.hpp"

namespace packlab {

/// Rows for a strip that is open at the top, whose boxes must be borne: the widest first, each wholly on the floor or
/// on one other box, and as low as there is room. Boxes that find no such place are left out.
Bin towers_of(const Instance& instance, const std::vector<Kind>& kinds);

}  // namespace packlab
