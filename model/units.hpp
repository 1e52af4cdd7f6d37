#pragma once

#include <optional>
#include <string_view>

#include <vector>
#include "model/decimal.hpp"

namespace packlab {

enum class Quantity { length, weight };

struct Unit {
    std::string_view name;
    Quantity quantity = Quantity::length;
    std::int64_t worth = 1;  ///< In tenths of a millimetre, or in nanograms.
};

/// Null unless the word, in any letter case, names a unit of that quantity.
const Unit* unit_named(std::string_view word, Quantity quantity);

/// Throws InputError.
const Unit& parse_unit(std::string_view word, Quantity quantity, const Location& where);

/// The names of all that are known.
std::vector<std::string_view> usual_units(Quantity quantity);

/// The unit that every other converts to exactly.
const Unit& finest_unit(Quantity quantity);

/// Nothing unless it is exact within a Decimal's places.
std::optional<Decimal> converted(Decimal number, const Unit& from, const Unit& to);

/// Splits "12.5 cm" into "12.5" and the unit, which is null if there is none.
std::pair<std::string_view, const Unit*> without_unit(std::string_view text, Quantity quantity);

enum class Rounding { down, up };

/// With at most that many decimal places. Nothing if it has too many digits even so.
std::optional<Decimal> rounded(Decimal number, const Unit& from, const Unit& to, int places, Rounding rounding);

}  // namespace packlab
