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

/// "3/4" or "12 1/2", with all the decimal places that it has, or else more than can be kept.
std::optional<std::string> fraction_in(std::string_view text) {
    const std::vector<std::string_view> parts = split(text, " /");
    const auto is_short_number = [](std::string_view part) { return is_digits(part) && part.size() <= 6; };
    if (parts.size() < 2 || parts.size() > 3 || std::ranges::count(text, '/') != 1 ||
        text.find(' ', text.find('/')) != std::string_view::npos || !std::ranges::all_of(parts, is_short_number)) {
        return std::nullopt;
    }
    const auto value = [&](std::size_t from_end) { return std::stoll(std::string(parts[parts.size() - from_end])); };
    if (value(2) >= value(1)) {
        return std::nullopt;
    }
    return fmt::format("{}.{:012}", parts.size() == 3 ? value(3) : 0, value(2) * power_of_ten(12) / value(1));
}

/// The whole feet of 4' 6" or 4 ft 6 in as inches, before the rest. Nothing for any other form.
std::optional<std::string> feet_and_inches(std::string_view text) {
    const std::size_t digits = std::min(text.find_first_not_of("0123456789"), text.size());
    const std::size_t rest = text.find_first_of("0123456789", digits);
    if (digits == 0 || digits > 6 || rest == std::string_view::npos) {
        return std::nullopt;
    }
    const Unit* const feet = unit_named(replaced(text.substr(digits, rest - digits), "-", ""), Quantity::length);
    const auto [inches, unit] = without_unit(text.substr(rest), Quantity::length);
    const bool is_grouping =
        unit == nullptr && inches.size() >= 3 && is_digits(inches.substr(0, 3));  // 1'200 in Switzerland.
    if (feet == nullptr || feet->name != "ft" || is_grouping || (unit != nullptr && unit->name != "in")) {
        return std::nullopt;
    }
    const std::size_t end = std::min(inches.find_first_not_of("0123456789"), inches.size());
    const bool has_whole = inches.substr(end, 1) != "/";
    if (end > 2 && has_whole) {
        return std::nullopt;
    }
    const std::int64_t whole = 12 * std::stoll(std::string(text.substr(0, digits))) +
                               (has_whole ? std::stoll(std::string(inches.substr(0, end))) : 0);
    return fmt::format("{}{}{}", whole, has_whole ? "" : " ", inches.substr(has_whole ? end : 0));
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

/// Such as 2026-03-04, 3/4/2026 or 04-Mar.
bool looks_like_date(std::string_view text) {
    const std::vector<std::string_view> parts = split(text, "-/.");
    const auto is_month = [](std::string_view part) {
        return part.size() == 3 &&
               std::string_view("jan feb mar apr may jun jul aug sep oct nov dec").find(lower_case(part)) % 4 == 0;
    };
    return (parts.size() == 3 && std::ranges::all_of(parts, is_digits)) ||
           (parts.size() > 1 && std::ranges::any_of(parts, is_month));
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
    return parse_decimal(plain_number_in(text, what, where), what, where);
}

Decimal Spelling::number_in(std::string_view text, std::string_view what, const Location& where, Rounding rounding,
                            bool& was_rounded) const {
    const std::string plain = plain_number_in(text, what, where);
    const std::size_t point = plain.find('.');
    if (point == std::string::npos || plain.find_first_of("eE-") != std::string::npos ||
        plain.find_last_not_of('0') <= point + max_decimal_places) {
        return parse_decimal(plain, what, where);
    }
    was_rounded = true;
    const std::int64_t digits =
        parse_whole(replaced(plain.substr(0, point + 1 + places_after_rounding), ".", ""), what, where);
    return parse_decimal(to_text({digits + (rounding == Rounding::up ? 1 : 0), places_after_rounding}), what, where);
}

std::optional<double> Spelling::lesser_reading_of(std::string_view text) const {
    if (stated_mark_ || text.find_first_of(".,") == std::string_view::npos) {
        return std::nullopt;
    }
    const std::optional<std::string> with_point = read_with(text, '.');
    const std::optional<std::string> with_comma = read_with(text, ',');
    return with_point && with_comma ? std::min(parse_real(*with_point), parse_real(*with_comma)) : std::nullopt;
}

std::string Spelling::plain_number_in(std::string_view text, std::string_view what, const Location& where) const {
    if (is_digits(text)) {
        return std::string(text);
    }
    const std::string plain = with_plain_blanks(text);
    if (const std::optional<std::string> fraction = fraction_in(plain)) {
        return *fraction;
    }
    const std::optional<std::string> with_point = stated_mark_ == ',' ? std::nullopt : read_with(plain, '.');
    const std::optional<std::string> with_comma = stated_mark_ == '.' ? std::nullopt : read_with(plain, ',');
    if (!with_point && !with_comma && looks_like_date(plain)) {
        throw InputError(where, fmt::format("{} \"{}\" is a date; a spreadsheet makes one of a fraction such as 3/4, "
                                            "unless the cell is formatted as text",
                                            what, text));
    }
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
    return without_float_noise(with_comma && (!with_point || mark() == ',') ? *with_comma : *with_point);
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

std::pair<std::string, const Unit*> typed_measure(std::string_view text, Quantity quantity) {
    if (is_digits(text)) {
        return {std::string(text), nullptr};
    }
    std::string plain(text);
    for (const auto& [from, to] : std::initializer_list<std::pair<const char*, const char*>>{{"~", ""},
                                                                                             {"≈", ""},
                                                                                             {"''", "\""},
                                                                                             {"’", "'"},
                                                                                             {"\u00A0", " "},
                                                                                             {"⁄", "/"},
                                                                                             {"½", " 1/2"},
                                                                                             {"¼", " 1/4"},
                                                                                             {"¾", " 3/4"},
                                                                                             {"⅛", " 1/8"},
                                                                                             {"⅜", " 3/8"},
                                                                                             {"⅝", " 5/8"},
                                                                                             {"⅞", " 7/8"},
                                                                                             {"⅓", " 1/3"},
                                                                                             {"⅔", " 2/3"}}) {
        plain = replaced(plain, from, to);
    }
    const std::size_t dash = plain.rfind('-', plain.find('/'));
    if (plain.find('/') != std::string::npos && dash != std::string::npos && dash > 0) {
        plain[dash] = ' ';
    }
    plain = trimmed(replaced(plain, "  ", " "));
    if (const std::optional<std::string> inches =
            quantity == Quantity::length ? feet_and_inches(plain) : std::nullopt) {
        return {*inches, unit_named("in", quantity)};
    }
    const auto [number, unit] = without_unit(plain, quantity);
    return {std::string(number), unit};
}

char parse_decimal_mark(std::string_view word, const Location& where) {
    if (word != "point" && word != "comma" && word != "." && word != ",") {
        throw InputError(where, fmt::format("the decimal mark cannot be \"{}\"; give point or comma", word));
    }
    return word == "point" || word == "." ? '.' : ',';
}

}  // namespace packlab::sheets
