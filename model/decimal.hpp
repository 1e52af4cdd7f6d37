#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "model/errors.hpp"

namespace packlab {

inline constexpr int max_decimal_places = 9;

/// An exact decimal number: digits / 10^places.
struct Decimal {
    std::int64_t digits = 0;
    int places = 0;

    bool operator==(const Decimal&) const = default;
};

/// For exponents from 0 to 18.
std::int64_t power_of_ten(int exponent);

/// Reads "30.5", "-2" or "1.25e2" with the fewest places that hold it. Nothing is rounded: a number that cannot be
/// kept exactly is an InputError that calls it `what`.
Decimal parse_decimal(std::string_view text, std::string_view what, const Location& where);

std::int64_t parse_whole(std::string_view text, std::string_view what, const Location& where);

/// The nearest double, for quantities that need not be exact; nothing unless all of `text` is a finite number.
std::optional<double> parse_real(std::string_view text);

/// The number in units of 10^-places; nothing if its size is above `limit`. Needs places >= number.places.
std::optional<std::int64_t> scaled(Decimal number, int places, std::int64_t limit);

/// Without trailing zeros.
std::string to_text(Decimal number);

double to_double(Decimal number);

}  // namespace packlab
