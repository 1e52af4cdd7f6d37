#pragma once

// A constraint's value as people type it, in a flag or a cell. `field_in_text` of sheet.hpp reads a whole one.

#include "model/constraint.hpp"

namespace packlab::sheets {

/// Appends one number, which may have a unit. Throws InputError.
void append_typed_number(StatedField& stated, const Field& field, std::string_view text,
                         std::optional<char> decimal_mark);

/// Such as "N" or "AT:MAX_WEIGHT,...".
std::string syntax_of(const Field& field);

}  // namespace packlab::sheets
