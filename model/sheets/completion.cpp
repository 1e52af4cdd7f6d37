#include "model/sheets/completion.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "model/sheets/materials.hpp"
#include "model/sheets/spelling.hpp"
#include "model/text.hpp"

namespace packlab::sheets {
namespace {

template <class Drafts>
bool any_has(const Drafts& drafts, Constraint constraint) {
    return std::ranges::any_of(drafts,
                               [&](const auto& each) { return find_field(each.fields, constraint) != nullptr; });
}

/// How many different values the items and the containers have.
std::size_t values_of(const InstanceDraft& draft, Constraint constraint) {
    std::set<std::pair<std::string, std::int64_t>> values;
    const auto add = [&](const auto& holder) {
        if (const StatedField* const field = find_field(holder.fields, constraint)) {
            values.emplace(field->value.word, field->value.numbers.empty() ? 0 : field->value.numbers.front().digits);
        }
    };
    std::ranges::for_each(draft.items, add);
    std::ranges::for_each(draft.containers, add);
    return values.size();
}

void drop(InstanceDraft& draft, Constraint constraint) {
    const auto erase = [&](auto& holder) {
        std::erase_if(holder.fields, [&](const StatedField& field) { return field.constraint == constraint; });
    };
    std::ranges::for_each(draft.items, erase);
    std::ranges::for_each(draft.containers, erase);
}

/// So that such a sheet gives the instance that it would without the column.
void drop_idle_columns(InstanceDraft& draft, bool is_boxes) {
    for (const ConstraintRule& rule : constraint_rules()) {
        const ColumnUse& use = rule.column_use;
        if (use.is_only_for_container_loading && draft.problem != Problem::container_loading &&
            any_has(draft.items, rule.constraint)) {
            draft.notes.push_back(
                fmt::format("The {}s are not used: they count only for --problem container-loading.", rule.key));
            drop(draft, rule.constraint);
        }
        if ((use.is_only_for_boxes && !is_boxes) || (use.needs_two_values && values_of(draft, rule.constraint) == 1)) {
            drop(draft, rule.constraint);
        }
    }
}

/// Whether the draft states a constraint with that effect.
bool states_effect(const InstanceDraft& draft, bool Effects::*effect) {
    const auto has_it = [&](const StatedField& field) { return rule_of(field.constraint).effects.*effect; };
    const auto holds_it = [&](const auto& holder) { return std::ranges::any_of(holder.fields, has_it); };
    const auto item_holds_it = [&](const ItemDraft& item) {
        return std::ranges::any_of(item.fields, [&](const StatedField& field) {
            // An item's limit of 0 forbids even what has no weight.
            const bool is_zero = field.value.numbers.size() == 1 && field.value.numbers.front().digits <= 0;
            return has_it(field) && !(effect == &Effects::reads_weights && is_zero);
        });
    };
    return holds_it(draft) || std::ranges::any_of(draft.containers, holds_it) ||
           std::ranges::any_of(draft.items, item_holds_it);
}

void turn_stock_to_grain(InstanceDraft& draft) {
    for (ContainerDraft& container : draft.containers) {
        std::vector<std::optional<Decimal>>& size = container.size;
        if (size.size() == 2 && size[0] && (!size[1] || to_double(*size[1]) > to_double(*size[0]))) {
            std::swap(size[0], size[1]);
            for (StatedField& field : container.fields) {
                for (std::size_t place = 0; field.value.sides == 2 && place < field.value.numbers.size(); place += 2) {
                    std::swap(field.value.numbers[place], field.value.numbers[place + 1]);
                }
            }
            draft.notes.push_back(on_one_line(fmt::format(
                R"(The grain is taken to run along the longer side of "{}", which is now x.)", container.id)));
        }
    }
}

void name_missing_weights(InstanceDraft& draft) {
    constexpr std::size_t most_named = 20;
    std::vector<std::string> rows;
    std::size_t count = 0;
    for (const ItemDraft& item : draft.items) {
        if (item.lacks_weight && ++count <= most_named) {
            rows.push_back(fmt::format(R"("{}" (line {}))", item.id, item.where.line));
        }
    }
    if (count == draft.items.size()) {
        draft.notes.emplace_back("Warning: the items have no weights, so no limit on weight was checked.");
    } else if (count > 0) {
        draft.notes.push_back(on_one_line(fmt::format(
            "Warning: these have no weight, and count as 0 against the limits: {}{}.", fmt::join(rows, ", "),
            count > most_named ? fmt::format(" and {} more", count - most_named) : "")));
    }
}

/// Support is told from exact sizes of up to 10^9 units.
void round_for_support(InstanceDraft& draft) {
    double longest = 0;
    int places = 0;
    for (const ItemDraft& item : draft.items) {
        places = std::max(places, std::ranges::max(item.size, {}, &Decimal::places).places);
    }
    for (const ContainerDraft& container : draft.containers) {
        for (const std::optional<Decimal>& side : container.size) {
            longest = std::max(longest, to_double(side.value_or(Decimal{})));
            places = std::max(places, side.value_or(Decimal{}).places);
        }
    }
    if (places <= places_after_rounding || longest * static_cast<double>(power_of_ten(places)) <= 1e9) {
        return;
    }
    for (ItemDraft& item : draft.items) {
        for (Decimal& side : item.size) {
            side = rounded(side, {}, {}, places_after_rounding, Rounding::up).value_or(side);
        }
    }
    for (ContainerDraft& container : draft.containers) {
        for (std::optional<Decimal>& side : container.size) {
            side = side ? rounded(*side, {}, {}, places_after_rounding, Rounding::down).value_or(*side) : side;
        }
    }
    draft.notes.push_back(
        fmt::format("The sizes are rounded to {} decimal places, the safe way: items up, and containers down.",
                    places_after_rounding));
}

}  // namespace

void complete_sheets(InstanceDraft& draft) {
    if (draft.sheet.titles.empty() || draft.items.empty()) {
        return;
    }
    const bool is_boxes = draft.items.front().size.size() == 3;
    if (is_boxes && draft.sheet.has_items && !draft.sheet.keeps_apart &&
        !any_has(draft.containers, Constraint::material) && any_has(draft.items, Constraint::material)) {
        // In a list of boxes it is mostly a number in a catalogue, or what a box is made of.
        draft.notes.emplace_back(
            "The materials are not used: boxes are kept apart by them only if a container has one, or under the title "
            "\"keep apart\".");
        drop(draft, Constraint::material);
    }
    match_materials(draft);
    if (draft.sheet.has_items) {
        if (const StatedField* const material = find_field(draft.items.front().fields, Constraint::material);
            material != nullptr && values_of(draft, Constraint::material) == 1) {
            draft.sheet.sole_material = material->value.word;
        }
        drop_idle_columns(draft, is_boxes);
    }
    if (draft.sheet.has_grain && !draft.sheet.names_stock_length) {
        turn_stock_to_grain(draft);
    }
    const bool weight_counts =
        std::ranges::any_of(draft.containers, [](const ContainerDraft& each) { return each.max_weight.has_value(); }) ||
        states_effect(draft, &Effects::reads_weights);
    std::vector<std::string> refusals;
    for (const Ambiguity& ambiguity : draft.sheet.ambiguities) {
        using Matters = Ambiguity::Matters;
        const bool matters =
            ambiguity.matters == Matters::always ||
            (ambiguity.matters == Matters::with_values ? draft.problem == Problem::container_loading : weight_counts);
        (matters ? refusals : draft.notes).emplace_back(InputError(ambiguity.where, ambiguity.text).what());
    }
    if (!refusals.empty()) {
        throw InputError({}, fmt::format("{}", fmt::join(refusals, "\n")));
    }
    draft.sheet.ambiguities.clear();
    if (weight_counts && draft.sheet.has_items) {
        name_missing_weights(draft);
    }
    if (is_boxes && draft.sheet.has_items &&
        (draft.support.digits > 0 || states_effect(draft, &Effects::needs_contact))) {
        round_for_support(draft);
    }
}

}  // namespace packlab::sheets
