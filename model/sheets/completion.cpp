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
    if (draft.problem != Problem::container_loading && any_has(draft.items, Constraint::value)) {
        draft.notes.emplace_back("The values are not used: they count only for --problem container-loading.");
        drop(draft, Constraint::value);
    }
    if (!is_boxes) {
        drop(draft, Constraint::max_load);
    }
    if (values_of(draft, Constraint::stop) == 1) {
        drop(draft, Constraint::stop);
    }
    if (values_of(draft, Constraint::material) == 1) {
        const StatedField* const field = find_field(draft.items.front().fields, Constraint::material);
        draft.sheet.sole_material = field != nullptr ? field->value.word : "";
        drop(draft, Constraint::material);
    }
}

void turn_stock_to_grain(InstanceDraft& draft) {
    for (ContainerDraft& container : draft.containers) {
        std::vector<std::optional<Decimal>>& size = container.size;
        if (size.size() == 2 && size[0] && (!size[1] || to_double(*size[1]) > to_double(*size[0]))) {
            std::swap(size[0], size[1]);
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
    if (is_boxes && draft.sheet.has_items && !any_has(draft.containers, Constraint::material) &&
        any_has(draft.items, Constraint::material)) {
        // In a list of boxes it is mostly a number in a catalogue, or what a box is made of.
        draft.notes.emplace_back(
            "The materials are not used: boxes are kept apart by them only if a container has one.");
        drop(draft, Constraint::material);
    }
    match_materials(draft);
    if (draft.sheet.has_items) {
        drop_idle_columns(draft, is_boxes);
    }
    if (draft.sheet.has_grain && !draft.sheet.names_stock_length) {
        turn_stock_to_grain(draft);
    }
    const auto is_above_zero = [](const ItemDraft& item) {
        const StatedField* const limit = find_field(item.fields, Constraint::max_load);
        return limit != nullptr && limit->value.numbers.front().digits > 0;
    };
    const bool weight_counts =
        std::ranges::any_of(draft.containers, [](const ContainerDraft& each) { return each.max_weight.has_value(); }) ||
        any_has(draft.containers, Constraint::axles) || std::ranges::any_of(draft.items, is_above_zero) ||
        find_field(draft.fields, Constraint::balance) != nullptr;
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
        (draft.support.digits > 0 || any_has(draft.items, Constraint::max_load) ||
         any_has(draft.items, Constraint::stop))) {
        round_for_support(draft);
    }
}

}  // namespace packlab::sheets
