#include "model/sheets/sides.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <utility>
#include "model/sheets/spelling.hpp"

namespace packlab::sheets {
namespace {

void thickness_as_side(InstanceDraft& draft) {
    const Unit* const unit = draft.item_units.length.unit;
    for (ItemDraft& item : draft.items) {
        const auto [size, own] = std::exchange(item.thickness, std::nullopt).value_or(Thickness{});
        if (own != nullptr && unit == nullptr) {
            throw InputError(item.where,
                             "the thickness is the third side here, and has a unit; give the other sides theirs");
        }
        item.size.push_back(
            own != nullptr ? rounded(size, *own, *unit, places_after_rounding, Rounding::up).value_or(size) : size);
        item.rotation =
            item.rotation == std::vector<std::string>{"wl"} ? std::vector<std::string>{"wlh"} : item.rotation;
    }
    draft.sheet.has_grain = false;
    draft.notes.emplace_back("The container has three sides, so the thickness is each item's third side.");
}

/// False unless one of the sides is the least in every row.
bool side_as_thickness(InstanceDraft& draft) {
    for (std::size_t side = 3; side-- > 0;) {
        const auto is_least = [&](const ItemDraft& item) {
            return item.size.size() == 3 &&
                   to_double(item.size[side]) == to_double(std::ranges::min(item.size, {}, to_double));
        };
        if (std::ranges::all_of(draft.items, is_least)) {
            for (ItemDraft& item : draft.items) {
                item.thickness = {item.size[side], draft.item_units.length.unit};
                item.size.erase(item.size.begin() + static_cast<std::ptrdiff_t>(side));
            }
            draft.notes.push_back(
                fmt::format("The stock is flat, so the {} of each part's three sides is its thickness.",
                            std::array{"first", "second", "third"}[side]));
            return true;
        }
    }
    return false;
}

}  // namespace

bool have_thickness(const std::vector<ItemDraft>& items) {
    return std::ranges::all_of(items, [](const ItemDraft& item) { return item.size.size() == 2 && item.thickness; });
}

void match_sides(InstanceDraft& draft) {
    if (!draft.sheet.has_items || draft.items.empty() || draft.containers.empty()) {
        return;
    }
    const std::size_t wanted = draft.containers.front().size.size();
    const std::size_t given = draft.items.front().size.size();
    if (wanted == 3 && have_thickness(draft.items)) {
        thickness_as_side(draft);
    } else if (wanted < given && !(wanted == 2 && side_as_thickness(draft))) {
        draft.sheet.ambiguities.push_back(
            {Ambiguity::Matters::always, draft.items.front().where,
             fmt::format("the items have {} sides, but the stock has {}; say which column is no side, with --column "
                         "thickness=TITLE or --column section=TITLE",
                         given, wanted)});
    }
}

}  // namespace packlab::sheets
