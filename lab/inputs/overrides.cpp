#include "lab/inputs/overrides.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/conversion.hpp"
#include "model/formats/encoding.hpp"
#include "model/formats/files.hpp"
#include "model/parameters.hpp"
#include "model/sheets/sheet.hpp"
#include "model/sheets/spelling.hpp"
#include "model/text.hpp"

namespace packlab {
namespace {

/// Only the size changes if the instance has one container: its weight limit, stock and cost stay.
void override_container(InstanceDraft& draft, const Override& given, std::optional<char> decimal_mark) {
    const std::string text = replaced(given.text, "×", "x");
    const std::vector<std::string_view> sides = split(trimmed(text), "xX*");
    if (sides.size() != 2 && sides.size() != 3) {
        throw InputError(
            given.where,
            fmt::format("the container \"{}\" is not like 587x233x220, or 100xinf for a strip", given.text));
    }
    if (draft.containers.size() != 1) {
        draft.containers = {{.id = "container"}};
    }
    ContainerDraft& container = draft.containers.front();
    container.where = given.where;
    container.size.clear();
    const Unit* const unit = without_unit(trimmed(sides.back()), Quantity::length).second;
    draft.container_units.length = {unit};
    sheets::Spelling spelling(decimal_mark, ',');
    for (const std::string_view side : sides) {
        spelling.learn_from(without_unit(trimmed(side), Quantity::length).first);
    }
    for (const std::string_view side : sides) {
        const auto [number, own_unit] = without_unit(trimmed(side), Quantity::length);
        if (own_unit != nullptr && own_unit != unit) {
            throw InputError(given.where,
                             "give all sides in one unit, and name it after the last, as in 587x233x220cm");
        }
        container.size.push_back(number == "inf" ? std::nullopt
                                                 : std::optional(spelling.number_in(number, "side", given.where)));
    }
}

void override_containers(InstanceDraft& draft, const Override& given, std::optional<char> decimal_mark) {
    const std::filesystem::path path = given.folder / given.text;
    InstanceDraft listed = sheets::read_containers(decoded_text(read_file(path), {path.string()}, &draft.notes),
                                                   path.string(), decimal_mark);
    draft.containers = std::move(listed.containers);
    draft.container_units = listed.container_units;
    draft.notes.insert(draft.notes.end(), listed.notes.begin(), listed.notes.end());
}

void override_max_weight(InstanceDraft& draft, const Override& given, std::optional<char> decimal_mark) {
    const auto [number, unit] = without_unit(trimmed(given.text), Quantity::weight);
    draft.container_units.weight = {unit};
    for (ContainerDraft& container : draft.containers) {
        container.max_weight = sheets::Spelling(decimal_mark, ',').number_in(number, "the weight", given.where);
    }
}

void override_rotation(InstanceDraft& draft, const Override& given) {
    std::vector<std::string> words;
    for (const std::string_view word : split(given.text, ",")) {
        words.emplace_back(trimmed(word));
    }
    for (ItemDraft& item : draft.items) {
        // Here, so that a mistake is reported at the flag and not at the item.
        parse_rotations(words, item.size.size() == 2 ? 2 : 3, given.where);
        item.rotation = words;
    }
}

}  // namespace

const std::vector<std::string>& override_keys() {
    static const std::vector<std::string> keys{"problem", "containers", "container", "max_weight", "rotation",
                                               "support", "guillotine", "unit",      "decimal"};
    return keys;
}

std::optional<char> decimal_mark_in(const std::vector<Override>& overrides) {
    const auto given = std::ranges::find(overrides, "decimal", &Override::key);
    return given != overrides.end() ? std::optional(sheets::parse_decimal_mark(given->text, given->where))
                                    : std::nullopt;
}

InstanceDraft overridden(InstanceDraft draft, std::vector<Override> overrides) {
    std::ranges::stable_sort(overrides, {},
                             [](const Override& given) { return std::ranges::find(override_keys(), given.key); });
    const std::optional<char> decimal_mark = decimal_mark_in(overrides);
    const Unit* unit = nullptr;
    const bool is_problem_given = std::ranges::count(overrides, "problem", &Override::key) > 0;
    for (const Override& given : overrides) {
        if (given.key == "problem") {
            draft.problem = parse_problem(given.text, given.where);
        } else if (given.key == "container" || given.key == "containers") {
            (given.key == "container" ? override_container : override_containers)(draft, given, decimal_mark);
            const bool is_open =
                std::ranges::any_of(draft.containers.front().size, [](const auto& side) { return !side; });
            if (!is_problem_given && (is_open || draft.problem == Problem::strip_packing)) {
                draft.problem.reset();
            }
        } else if (given.key == "rotation") {
            override_rotation(draft, given);
        } else if (given.key == "support") {
            draft.support = parse_support(given.text, given.where);
        } else if (given.key == "max_weight") {
            override_max_weight(draft, given, decimal_mark);
        } else if (given.key == "unit") {
            unit = &parse_unit(given.text, Quantity::length, given.where);
        } else if (given.key == "guillotine") {
            draft.guillotine =
                std::get<bool>(parse_value(Parameter::flag(given.key, false, ""), given.text, given.where));
        }
    }
    unify_units(draft, unit);
    return draft;
}

Instance build_with(InstanceDraft draft, const std::vector<Override>& overrides) {
    return build_instance(overridden(std::move(draft), overrides));
}

}  // namespace packlab
