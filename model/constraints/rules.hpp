#pragma once

#include "model/constraint.hpp"

namespace packlab::constraints {

ConstraintRule max_weight();
ConstraintRule support();
ConstraintRule guillotine();
ConstraintRule max_load();
ConstraintRule stop();
ConstraintRule value();
ConstraintRule balance();
ConstraintRule axles();
ConstraintRule material();
ConstraintRule kerf();
ConstraintRule trim();
ConstraintRule stages();
ConstraintRule pallet();

/// For a constraint that reads no weights, and never makes it matter which box is on or behind which.
constexpr Effects plain_effects(Room room) {
    return {.is_loading_rule = false, .reads_weights = false, .needs_contact = false, .room = room};
}

/// For a Field's `get`: the number, if `is_stated`.
inline std::optional<FieldValue> number_if(bool is_stated, Decimal number) {
    return is_stated ? std::optional(FieldValue{{number}}) : std::nullopt;
}

}  // namespace packlab::constraints
