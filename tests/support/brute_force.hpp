#pragma once

// Answers by trying everything, for a few boxes with short sides.

#include "model/instance.hpp"

namespace packlab::tests {

/// One for each copy.
std::vector<ItemType> boxes_of(const Instance& instance);

/// At any whole positions. It knows sizes, rotations and weight.
bool fits_by_brute_force(const std::vector<ItemType>& boxes, const ContainerType& container);

/// Of packing every box, with unlimited stock. Infinite if one fits nowhere.
double least_cost_by_brute_force(const Instance& instance);

}  // namespace packlab::tests
