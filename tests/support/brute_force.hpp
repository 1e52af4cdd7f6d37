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

/// What the best packing packs, and then its objective. In container loading only the objective counts.
struct BestPacking {
    Volume volume = 0;
    double objective = 0;
};

/// Under every constraint, as the verifier judges it: any boxes may stay out, and the others rest at whole positions.
BestPacking best_by_brute_force(const Instance& instance);

}  // namespace packlab::tests
