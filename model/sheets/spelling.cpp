#include "model/sheets/spelling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/text.hpp"

namespace packlab::sheets {
namespace {

bool is_digits(std::string_view text) {
    return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

std::string with_plain_blanks(std::string_view text) {
    std::string plain(text);
    if (std::ranges::any_of(text, [](unsigned char c) { return c >= 0x80 || c == '\''; })) {
        for (const std::string_view blank : {"\u00A0", "\u202F", "\u2009", "'", "’"}) {
            plain = replaced(plain, blank, " ");
        }
        plain = replaced(plain, "−", "-");
    }
    return std::string(trimmed(plain));
}

/// As a program would write it, if it is a number with that decimal mark.
std::optional<std::string> read_with(std::string_view text, char mark) {
    const std::size_t sign = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
    const std::size_t end = std::min(text.find_first_of(std::string{mark, 'e', 'E'}), text.size());
    const std::vector<std::string_view> groups =
        split(text.substr(sign, std::max(end, sign) - sign), mark == '.' ? ", " : ". ");
    std::string plain(text.substr(0, sign));
    for (const std::string_view group : groups) {
        const bool is_first = group.data() == groups.front().data();
        const bool is_grouped = is_first ? is_digits(group) && group.size() <= 3 && group.front() != '0'
                                         : is_digits(group) && group.size() == 3;
        if (groups.size() > 1 && !is_grouped) {
            return std::nullopt;
        }
        plain += group;
    }
    const std::string_view rest = text.substr(end);
    plain += rest.starts_with(mark) ? "." + std::string(rest.substr(1)) : std::string(rest);
    return parse_real(plain) ? std::optional(plain) : std::nullopt;
}

/// "3/4" or "12 1/2", if it has few enough decimal places.
std::optional<Decimal> fraction_in(std::string_view text) {
    const std::vector<std::string_view> parts = split(text, " /");
    const auto is_short_number = [](std::string_view part) { return is_digits(part) && part.size() <= 6; };
    if (parts.size() < 2 || parts.size() > 3 || std::ranges::count(text, '/') != 1 ||
        text.find(' ', text.find('/')) != std::string_view::npos || !std::ranges::all_of(parts, is_short_number)) {
        return std::nullopt;
    }
    const auto value = [&](std::size_t from_end) { return std::stoll(std::string(parts[parts.size() - from_end])); };
    for (int places = 1; places <= max_decimal_places && value(2) < value(1); ++places) {
        if (value(2) * power_of_ten(places) % value(1) == 0) {
            return Decimal{
                (parts.size() == 3 ? value(3) : 0) * power_of_ten(places) + value(2) * power_of_ten(places) / value(1),
                places};
        }
    }
    return std::nullopt;
}

/// A spreadsheet that computed 30.5 may write 30.500000000000004.
std::string without_float_noise(const std::string& plain) {
    constexpr std::size_t digits_of_a_float = 16;
    if (plain.size() < digits_of_a_float || plain.find('.') == std::string::npos) {
        return plain;
    }
    const double number = parse_real(plain).value_or(0);
    const std::string rounded = fmt::format("{:.12g}", number);
    return std::abs(parse_real(rounded).value_or(0) - number) <= 1e-14 * std::abs(number) ? rounded : plain;
}

}  // namespace

void Spelling::learn_from(std::string_view text) {
    if (text.find_first_of(".,") != std::string_view::npos) {
        const std::string plain = with_plain_blanks(text);
        const bool with_point = read_with(plain, '.').has_value();
        const bool with_comma = read_with(plain, ',').has_value();
        has_decimal_point_ = has_decimal_point_ || (with_point && !with_comma);
        has_decimal_comma_ = has_decimal_comma_ || (with_comma && !with_point);
    }
}

std::optional<char> Spelling::mark() const {
    if (stated_mark_ || has_decimal_point_ == has_decimal_comma_) {
        return stated_mark_;
    }
    return has_decimal_point_ ? '.' : ',';
}

Decimal Spelling::number_in(std::string_view text, std::string_view what, const Location& where) const {
    if (is_digits(text)) {
        return parse_decimal(text, what, where);
    }
    const std::string plain = with_plain_blanks(text);
    if (const std::optional<Decimal> fraction = fraction_in(plain)) {
        return *fraction;
    }
    const std::optional<std::string> with_point = stated_mark_ == ',' ? std::nullopt : read_with(plain, '.');
    const std::optional<std::string> with_comma = stated_mark_ == '.' ? std::nullopt : read_with(plain, ',');
    if (!with_point && !with_comma) {
        throw InputError(
            where, fmt::format(
                       "{} \"{}\" is not a number{}", what, text,
                       stated_mark_ ? fmt::format(" with a decimal {}", stated_mark_ == '.' ? "point" : "comma") : ""));
    }
    const bool is_plain_point = !doubts_point_ && !has_decimal_comma_ && plain.find(',') == std::string::npos;
    if (with_point && with_comma && with_point != with_comma && !mark() && !is_plain_point) {
        throw InputError(
            where, fmt::format("{} \"{}\" is {} with a decimal point, but {} with a decimal comma; say which with "
                               "--decimal point or --decimal comma",
                               what, text, *with_point, *with_comma));
    }
    return parse_decimal(without_float_noise(with_comma && (!with_point || mark() == ',') ? *with_comma : *with_point),
                         what, where);
}

std::int64_t Spelling::count_in(std::string_view text, std::string_view what, const Location& where) const {
    Spelling own = *this;
    if (const std::size_t place = text.find_first_of(".,"); !mark() && place != std::string_view::npos &&
                                                            place + 4 == text.size() && !text.ends_with("000") &&
                                                            (text[place] == ',' || doubts_point_)) {
        // It is a whole number only if that mark parts thousands.
        own.stated_mark_ = text[place] == ',' ? '.' : ',';
    }
    const Decimal number = own.number_in(text, what, where);
    if (number.places > 0) {
        throw InputError(where, fmt::format("{} \"{}\" is not a whole number", what, text));
    }
    return number.digits;
}

char parse_decimal_mark(std::string_view word, const Location& where) {
    if (word != "point" && word != "comma" && word != "." && word != ",") {
        throw InputError(where, fmt::format("the decimal mark cannot be \"{}\"; give point or comma", word));
    }
    return word == "point" || word == "." ? '.' : ',';
}

}  // namespace packlab::sheets
