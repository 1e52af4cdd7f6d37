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

/// For a Field's `get`: the number, if `is_stated`.
inline std::optional<FieldValue> number_if(bool is_stated, Decimal number) {
    return is_stated ? std::optional(FieldValue{{number}}) : std::nullopt;
}

}  // namespace packlab::constraints
