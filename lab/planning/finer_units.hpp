#pragma once

// A reduction that no solver can make, since a solver answers in the units that it is given.

#include "model/packing.hpp"

namespace packlab::planning {

/// The instance with more decimal places, if a load could meet `balance` or `axles` only between two whole units.
std::optional<Instance> in_finer_units(const Instance& instance);

/// The inverse. False, and nothing changes, if a position of the packing needs those places.
bool coarsen(const Instance& instance, const Instance& finer, Packing& packing);

}  // namespace packlab::planning
