#include "model/units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "model/geometry.hpp"
#include "model/text.hpp"

namespace packlab {
namespace {

struct NamedUnit {
    Unit unit;
    std::string_view other_names;
};

constexpr std::array<NamedUnit, 11> known_units{{
    {{"mm", Quantity::length, 10}, "millimetre millimeter millimetres millimeters мм 毫米"},
    {{"cm", Quantity::length, 100}, "centimetre centimeter centimetres centimeters cms см 厘米 公分"},
    {{"dm", Quantity::length, 1000}, "decimetre decimeter"},
    {{"m", Quantity::length, 10'000}, "metre meter metres meters м 米"},
    {{"in", Quantity::length, 254}, "inch inches 英寸 \" ″ ”"},
    {{"ft", Quantity::length, 3048}, "foot feet ' ′"},
    {{"g", Quantity::weight, 1'000'000'000}, "gram grams gr г 克"},
    {{"kg", Quantity::weight, 1'000'000'000'000}, "kgs kilo kilos kilogram kilograms кг 公斤 千克"},
    {{"t", Quantity::weight, 1'000'000'000'000'000}, "tonne tonnes"},
    {{"lb", Quantity::weight, 453'592'370'000}, "lbs pound pounds"},
    {{"oz", Quantity::weight, 28'349'523'125}, "ounce ounces"},
}};

}  // namespace

std::vector<std::string_view> usual_units(Quantity quantity) {
    std::vector<std::string_view> names;
    for (const NamedUnit& each : known_units) {
        names.insert(names.end(), each.unit.quantity == quantity ? 1 : 0, each.unit.name);
    }
    return names;
}

const Unit* unit_named(std::string_view word, Quantity quantity) {
    const std::string name = lower_case(trimmed(word.substr(0, word.find_last_not_of('.') + 1)));
    for (const auto& [unit, other_names] : known_units) {
        if (unit.quantity == quantity && (name == unit.name || std::ranges::count(split(other_names, " "), name) > 0)) {
            return &unit;
        }
    }
    return nullptr;
}

const Unit& parse_unit(std::string_view word, Quantity quantity, const Location& where) {
    if (const Unit* const unit = unit_named(word, quantity)) {
        return *unit;
    }
    std::vector<std::string> names;
    for (const NamedUnit& each : known_units) {
        if (each.unit.quantity == quantity) {
            names.emplace_back(each.unit.name);
        }
    }
    throw InputError(where, fmt::format("the unit \"{}\" is not known{}", word, suggestion(word, names)));
}

const Unit& finest_unit(Quantity quantity) {
    return *unit_named(quantity == Quantity::length ? "mm" : "g", quantity);
}

std::optional<Decimal> converted(Decimal number, const Unit& from, const Unit& to) {
    Volume digits = Volume{number.digits} * from.worth;
    int places = number.places;
    const Volume limit = Volume{power_of_ten(18)} * to.worth;
    for (; digits % to.worth != 0 && places < max_decimal_places && digits < limit && digits > -limit; ++places) {
        digits *= 10;
    }
    if (digits % to.worth != 0 || digits >= limit || digits <= -limit) {
        return std::nullopt;
    }
    Decimal result{static_cast<std::int64_t>(digits / to.worth), places};
    for (; result.places > 0 && result.digits % 10 == 0; --result.places) {
        result.digits /= 10;
    }
    return result;
}

std::pair<std::string_view, const Unit*> without_unit(std::string_view text, Quantity quantity) {
    const std::size_t end = text.find_last_of("0123456789") + 1;
    const Unit* const unit = end > 0 && end < text.size() ? unit_named(text.substr(end), quantity) : nullptr;
    return {unit != nullptr ? text.substr(0, end) : text, unit};
}

std::optional<Decimal> rounded(Decimal number, const Unit& from, const Unit& to, int places, Rounding rounding) {
    const Volume dividend = Volume{number.digits} * from.worth * power_of_ten(std::max(0, places - number.places));
    const Volume divisor = Volume{to.worth} * power_of_ten(std::max(0, number.places - places));
    Volume digits = dividend / divisor;
    if (const Volume rest = dividend % divisor; rounding == Rounding::up ? rest > 0 : rest < 0) {
        digits += rest > 0 ? 1 : -1;
    }
    const bool is_in_range = digits < power_of_ten(18) && digits > -power_of_ten(18);
    return is_in_range ? converted({static_cast<std::int64_t>(digits), places}, to, to) : std::nullopt;
}

}  // namespace packlab
