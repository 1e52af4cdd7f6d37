#include "model/decimal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace packlab {
namespace {

constexpr int max_digits = 18;

std::string_view without_plus(std::string_view text) {
    return text.starts_with('+') && !text.starts_with("+-") ? text.substr(1) : text;
}

}  // namespace

std::int64_t power_of_ten(int exponent) {
    std::int64_t power = 1;
    for (int i = 0; i < exponent; ++i) {
        power *= 10;
    }
    return power;
}

std::optional<double> parse_real(std::string_view text) {
    text = without_plus(text);
    double value = 0;
    const char* const last = text.data() + text.size();
    const auto [end, error] = std::from_chars(text.data(), last, value);
    if (error != std::errc{} || end != last || !std::isfinite(value)) {
        return std::nullopt;
    }
    return value;
}

Decimal parse_decimal(std::string_view text, std::string_view what, const Location& where) {
    const auto refusal = [&](std::string_view cause) {
        return InputError(where, fmt::format("{} \"{}\" {}", what, text, cause));
    };
    if (!parse_real(text)) {
        throw refusal("is not a number");
    }
    const std::string_view mantissa = text.substr(0, text.find_first_of("eE"));
    std::string digits;
    std::ranges::copy_if(mantissa, std::back_inserter(digits), [](char c) { return c >= '0' && c <= '9'; });
    digits.erase(0, digits.find_first_not_of('0'));
    if (digits.empty()) {
        return {};
    }
    const std::size_t point = mantissa.find('.');
    auto places = static_cast<std::int64_t>(point == std::string_view::npos ? 0 : mantissa.size() - point - 1);
    if (mantissa.size() < text.size()) {
        places -= std::stoll(std::string(text.substr(mantissa.size() + 1)));
    }
    for (; places > 0 && digits.back() == '0'; --places) {
        digits.pop_back();
    }
    if (places > max_decimal_places) {
        throw refusal(fmt::format("has more than {} decimal places; round it", max_decimal_places));
    }
    for (; places < 0; ++places) {
        digits.push_back('0');
    }
    if (digits.size() > max_digits) {
        throw refusal(fmt::format("has more than {} digits", max_digits));
    }
    return {std::stoll(digits) * (text.starts_with('-') ? -1 : 1), static_cast<int>(places)};
}

std::int64_t parse_whole(std::string_view text, std::string_view what, const Location& where) {
    const Decimal number = parse_decimal(text, what, where);
    if (number.places > 0) {
        throw InputError(where, fmt::format("{} \"{}\" is not a whole number", what, text));
    }
    return number.digits;
}

std::optional<std::int64_t> scaled(Decimal number, int places, std::int64_t limit) {
    const std::int64_t factor = power_of_ten(places - number.places);
    if (std::abs(number.digits) > limit / factor) {
        return std::nullopt;
    }
    return number.digits * factor;
}

std::string to_text(Decimal number) {
    for (; number.places > 0 && number.digits % 10 == 0; --number.places) {
        number.digits /= 10;
    }
    if (number.places == 0) {
        return fmt::format_int(number.digits).str();
    }
    const std::int64_t unit = power_of_ten(number.places);
    const std::int64_t magnitude = std::abs(number.digits);
    return fmt::format("{}{}.{:0{}}", number.digits < 0 ? "-" : "", magnitude / unit, magnitude % unit, number.places);
}

double to_double(Decimal number) {
    return static_cast<double>(number.digits) / static_cast<double>(power_of_ten(number.places));
}

}  // namespace packlab
