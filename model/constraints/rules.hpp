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
ConstraintRule obstacles();
ConstraintRule door();
ConstraintRule most_items();
ConstraintRule floor_only();
ConstraintRule max_layers();
ConstraintRule max_per_container();
ConstraintRule group();
ConstraintRule order();
ConstraintRule first_cut();
ConstraintRule fewest();
ConstraintRule min_offcut();

/// For a constraint that reads no weights, and never makes it matter which box is on or behind which.
constexpr Effects plain_effects(Room room) {
    return {.is_loading_rule = false, .reads_weights = false, .needs_contact = false, .room = room};
}

/// For a Field's `get`: the number, if `is_stated`.
inline std::optional<FieldValue> number_if(bool is_stated, Decimal number) {
    return is_stated ? std::optional(FieldValue{{number}}) : std::nullopt;
}

/// A trait that no other item has, if the item has such a limit on its own copies.
std::int64_t own_trait(const ItemType& item, std::int32_t limit);

/// For a Field's `set`: takes a count of 1 or more.
std::string set_count(std::string_view key, const FieldValue& value, std::int32_t& count);

}  // namespace packlab::constraints
