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

NumberFormat column_format(const std::vector<double>& numbers, const NumberFormat& format) {
    constexpr double least_shown = 1e-9;
    constexpr int most_extra_digits = 2;
    const auto decimals_of = [](double number, int significant) {
        const std::string scientific = fmt::format("{:.{}e}", number, significant - 1);
        return std::max(0, significant - 1 - std::stoi(scientific.substr(scientific.find('e') + 1)));
    };
    double largest = 0;
    double smallest = INFINITY;  // Of those that are not whole.
    for (const double number : numbers) {
        const double size = std::isfinite(number) ? std::abs(number) : 0;
        largest = std::max(largest, size);
        smallest = size != std::round(size) && size >= least_shown ? std::min(smallest, size) : smallest;
    }
    if (format.decimals || std::isinf(smallest) || largest > 1e18) {
        return format;
    }
    const int enough = std::max(decimals_of(largest, format.significant) + most_extra_digits,
                                decimals_of(smallest, std::min(2, format.significant)));
    return {format.significant, std::min(decimals_of(smallest, format.significant), enough)};
}

std::string format_margin(double value, double high) {
    constexpr double no_width = 1e-9;
    const double share = high / value - 1;
    return share > no_width ? fmt::format("±{:.0f}%", std::ceil(100 * share)) : "";
}

std::string format_probability(double probability) {
    return probability < 1e-3 ? fmt::format("{:.1e}", std::max(probability, 1e-300)) : format_number(probability, {3});
}

std::vector<std::string> format_probabilities(const std::vector<double>& probabilities) {
    const bool has_tiny = std::ranges::any_of(probabilities, [](double each) { return each < 1e-3; });
    const int decimals = column_format(probabilities, {3}).decimals.value_or(0);
    std::vector<std::string> texts;
    texts.reserve(probabilities.size());
    for (const double each : probabilities) {
        texts.push_back(has_tiny ? fmt::format("{:.2e}", std::max(each, 1e-300))
                                 : fmt::format("{:.{}f}", each, decimals));
    }
    return texts;
}

std::string format_value(const Value& value, const NumberFormat& format) {
    if (const auto* const real = std::get_if<double>(&value)) {
        return format_number(*real, format);
    }
    return std::holds_alternative<std::monostate>(value) ? std::string(no_value) : text_in(value);
}

}  // namespace packlab::reports
