#include "lab/overrides.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/formats/text.hpp"
#include "model/parameters.hpp"

namespace packlab {
namespace {

/// Only the size changes if the instance has one container: its weight limit, stock and cost stay.
void override_container(InstanceDraft& draft, const Override& given) {
    const std::string text = replaced(given.text, "×", "x");
    const std::vector<std::string_view> sides = split(text, "xX*");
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
    for (const std::string_view side : sides) {
        container.size.push_back(
            trimmed(side) == "inf" ? std::nullopt : std::optional(parse_decimal(trimmed(side), "side", given.where)));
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
    static const std::vector<std::string> keys{"problem", "container", "rotation", "support", "guillotine"};
    return keys;
}

Instance build_with(InstanceDraft draft, const std::vector<Override>& overrides) {
    const bool is_problem_given = std::ranges::count(overrides, "problem", &Override::key) > 0;
    for (const Override& given : overrides) {
        if (given.key == "problem") {
            draft.problem = parse_problem(given.text, given.where);
        } else if (given.key == "container") {
            override_container(draft, given);
            const bool is_open =
                std::ranges::any_of(draft.containers.front().size, [](const auto& side) { return !side; });
            if (!is_problem_given && (is_open || draft.problem == Problem::strip_packing)) {
                draft.problem.reset();
            }
        } else if (given.key == "rotation") {
            override_rotation(draft, given);
        } else if (given.key == "support") {
            draft.support = parse_support(given.text, given.where);
        } else {
            draft.guillotine =
                std::get<bool>(parse_value(Parameter::flag(given.key, false, ""), given.text, given.where));
        }
    }
    return build_instance(draft);
}

}  // namespace packlab
