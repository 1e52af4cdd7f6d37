#pragma once

// Layer stacks: a load of whole layers, each of one kind. Layers go on by their strength plus their weight, which is
// the best order for a single column; higher levels vary that order, and where each layer lies on the one below.
//
// Invariant: a layer stays only if the whole load keeps every placing rule with it.

#include "solvers/common/packers.hpp"

namespace packlab::tables {

std::unique_ptr<Filler> make_layer_stacker(const Instance& instance, const std::vector<Kind>& kinds);

}  // namespace packlab::tables
