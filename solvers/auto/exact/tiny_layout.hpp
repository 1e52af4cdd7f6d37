#pragma once

#include "solvers/common/budget.hpp"
#include "solvers/common/kinds.hpp"

namespace packlab::exact {

/// Less is better: a strip's length, or a smallest box's volume and surface. It is 0 in a closed container.
std::array<double, 2> size_rank_of(const Instance& instance, const Size& extent);

/// Of a few boxes in one container, under every constraint; empty if none is found. It tries the layouts that are
/// pushed into the corner, and then, if the room is only a few units long, every whole position.
std::vector<Placement> best_layout(const Instance& instance, const std::vector<Kind>& kinds,
                                   const std::vector<std::uint32_t>& boxes, std::size_t container,
                                   const Effort& effort);

}  // namespace packlab::exact
