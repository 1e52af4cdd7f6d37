#pragma once

#include <optional>
#include <string>

#include "reports/data/sql.hpp"

namespace packlab::reports {

struct NumberFormat {
    int significant = 4;          ///< Digits before the point are never rounded away, and a whole number gets no point.
    std::optional<int> decimals;  ///< Overrules `significant`.
};

/// Only a number with more than nine zeros after the point, or eighteen digits before it, gets an exponent.
std::string format_number(double number, const NumberFormat& format = {});

/// Whole numbers and text stay as they are, and NULL is a dash.
std::string format_value(const Value& value, const NumberFormat& format = {});

/// The format in which all of a column's numbers have the same decimals: those that its smallest needs. In a column
/// that spans many decades, the smallest may keep only two digits.
NumberFormat column_format(const std::vector<double>& numbers, const NumberFormat& format);

/// "±3%": how far the interval's upper end lies above the value, rounded up. Empty if it has no width.
std::string format_margin(double value, double high);

/// Three digits, with an exponent below 0.001.
std::string format_probability(double probability);

/// Likewise, in one form for all.
std::vector<std::string> format_probabilities(const std::vector<double>& probabilities);

inline constexpr std::string_view no_value = "–";

}  // namespace packlab::reports
