#include "model/sheets/field_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>

#include "model/sheets/sheet.hpp"
#include "model/sheets/spelling.hpp"
#include "model/text.hpp"

namespace packlab::sheets {
namespace {

/// A unit after the last number holds for all that have none.
void append_row(StatedField& stated, const Field& field, const std::vector<std::string_view>& numbers,
                std::optional<char> decimal_mark) {
    const auto first = std::ssize(stated.units);
    for (const std::string_view number : numbers) {
        append_typed_number(stated, field, number, decimal_mark);
    }
    const Unit* const last = stated.units.back();
    std::replace(stated.units.begin() + first, stated.units.end(), static_cast<const Unit*>(nullptr), last);
}

void append_region(StatedField& stated, const Field& field, std::string_view text, std::optional<char> decimal_mark) {
    constexpr std::string_view between = " at ";
    const std::size_t at = std::min(text.find(between), text.size());
    const std::vector<std::string_view> size = split(text.substr(0, at), "xX*");
    std::vector<std::string_view> position = split(text.substr(std::min(at + between.size(), text.size())), " ");
    std::erase(position, "");
    const Unit* const unit = position.empty() ? nullptr : unit_named(position.back(), Quantity::length);
    position.resize(position.size() - (unit != nullptr ? 1 : 0));
    if (position.size() != size.size() || size.size() > 3 ||
        (stated.value.sides != 0 && stated.value.sides != size.size())) {
        throw InputError(stated.where,
                         fmt::format(R"("{}" is not a size and a position, such as 40x12x25 at 0 0 0)", trimmed(text)));
    }
    stated.value.sides = size.size();
    position.insert(position.end(), size.begin(), size.end());
    append_row(stated, field, position, decimal_mark);
    const auto own = stated.units.end() - std::ssize(position);
    const auto named = std::find_if(own, stated.units.end(), [](const Unit* each) { return each != nullptr; });
    std::replace(own, stated.units.end(), static_cast<const Unit*>(nullptr),
                 named != stated.units.end() ? +*named : unit);
}

}  // namespace

void append_typed_number(StatedField& stated, const Field& field, std::string_view text,
                         std::optional<char> decimal_mark) {
    const std::optional<Quantity> quantity = quantity_of(field.measure_of(stated.units.size()));
    const auto [number, unit] =
        quantity ? typed_measure(trimmed(text), *quantity) : std::pair(std::string(trimmed(text)), nullptr);
    stated.value.numbers.push_back(
        Spelling(decimal_mark, ',').number_in(number, name_of(stated.constraint), stated.where));
    stated.units.push_back(unit);
}

std::string syntax_of(const Field& field) {
    std::vector<std::string> names;
    for (const auto& member : field.members) {
        std::string& name = names.emplace_back(member.first);
        std::ranges::transform(name, name.begin(), [](char letter) { return static_cast<char>(std::toupper(letter)); });
    }
    switch (field.form()) {
        case Form::records:
            return fmt::format("{},...", fmt::join(names, ":"));
        case Form::sides:
            return fmt::format("{}", fmt::join(names, "x"));
        case Form::regions:
            return "LxWxH at X Y Z;...";
        default:
            return field.measure_of(0) == Measure::word ? "NAME" : "N";
    }
}

StatedField field_in_text(const ConstraintRule& rule, const Field& field, std::string_view text, const Location& where,
                          std::optional<char> decimal_mark) {
    StatedField stated{rule.constraint, {}, where};
    const std::string plain = replaced(text, "×", "x");
    if (field.measure_of(0) == Measure::word) {
        stated.value.word = trimmed(text);
    } else if (field.measure_of(0) == Measure::flag) {
        const std::optional<bool> answer = truth_of(trimmed(text));
        if (!answer) {
            throw InputError(where, fmt::format(R"({} cannot be "{}"; give yes or no)", rule.key, text));
        }
        stated.value.numbers = {{*answer ? 1 : 0}};
    } else if (field.form() == Form::regions) {
        for (const std::string_view region : split(plain, ";")) {
            if (!trimmed(region).empty()) {
                append_region(stated, field, region, decimal_mark);
            }
        }
    } else if (field.form() == Form::sides) {
        std::vector<std::string_view> sides = split(plain, "xX*");
        sides.resize(field.takes_one_for_all && sides.size() == 1 ? field.members.size() : sides.size(), plain);
        if (sides.size() != field.members.size()) {
            throw InputError(where, fmt::format(R"({} "{}" is not like {})", rule.key, text, syntax_of(field)));
        }
        append_row(stated, field, sides, decimal_mark);
    } else {
        const char* const separators = text.find(';') != std::string_view::npos ? ":;" : ":,";
        for (const std::string_view number : split(text, field.form() == Form::records ? separators : "")) {
            append_typed_number(stated, field, number, decimal_mark);
        }
    }
    return stated;
}

}  // namespace packlab::sheets
