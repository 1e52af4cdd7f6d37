#include "reports/data/numbers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace packlab::reports {

std::string format_number(double number, const NumberFormat& format) {
    int decimals = format.decimals.value_or(0);
    const bool is_whole = number == std::round(number) && std::abs(number) < 1e15;
    if (!format.decimals && !is_whole && std::isfinite(number)) {
        // The exponent after rounding, so that 9.9996 gets the places of 10.
        std::string scientific = fmt::format("{:.{}e}", number, format.significant - 1);
        const int exponent = std::stoi(scientific.substr(scientific.find('e') + 1));
        if (exponent < -9 || exponent > 18) {
            return scientific;
        }
        decimals = std::max(0, format.significant - 1 - exponent);
    }
    const std::string text = fmt::format("{:.{}f}", number, decimals);
    const bool is_negative_zero = text.starts_with('-') && text.find_first_not_of("-0.") == std::string::npos;
    return is_negative_zero ? text.substr(1) : text;
}

std::string format_margin(double value, double high) {
    constexpr double no_width = 1e-9;
    const double share = high / value - 1;
    return share > no_width ? fmt::format("±{:.0f}%", std::ceil(100 * share)) : "";
}

std::string format_probability(double probability) {
    return probability < 1e-3 ? fmt::format("{:.1e}", std::max(probability, 1e-300)) : format_number(probability, {3});
}

std::string format_value(const Value& value, const NumberFormat& format) {
    if (const auto* const real = std::get_if<double>(&value)) {
        return format_number(*real, format);
    }
    return std::holds_alternative<std::monostate>(value) ? std::string(no_value) : text_in(value);
}

}  // namespace packlab::reports
