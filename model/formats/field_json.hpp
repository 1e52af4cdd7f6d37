#pragma once

// A constraint's value in JSON, in each of its forms. The readers throw InputError.

#include "model/constraint.hpp"
#include "model/formats/node.hpp"

namespace packlab {

FieldValue field_value_in(const Node& node, const Field& field);

/// For a caller's own values: each number is text as in a flag, and a record may be a list of its members.
StatedField typed_field_in(const Node& node, const ConstraintRule& rule, const Field& field,
                           std::optional<char> decimal_mark);

std::string field_json(const FieldValue& value, const Field& field);

/// The members of its JSON Schema, from `"type"` on.
std::string field_schema(const Field& field);

}  // namespace packlab
