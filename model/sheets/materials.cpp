#include "model/sheets/materials.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/sheets/title.hpp"
#include "model/text.hpp"

namespace packlab::sheets {
namespace {

struct Board {
    std::string name;
    std::optional<Thickness> thickness;

    [[nodiscard]] bool is_blank() const { return name.empty() && !thickness; }

    [[nodiscard]] std::string thickness_text() const {
        return thickness ? std::string(trimmed(fmt::format("{} {}", to_text(thickness->size),
                                                           thickness->unit != nullptr ? thickness->unit->name : "")))
                         : "";
    }

    [[nodiscard]] std::string label() const { return std::string(trimmed(name + " " + thickness_text())); }

    /// In all that both state.
    [[nodiscard]] bool agrees_with(const Board& other) const {
        if (!name.empty() && !other.name.empty() && folded(name) != folded(other.name)) {
            return false;
        }
        if (!thickness || !other.thickness) {
            return true;
        }
        const bool has_units = thickness->unit != nullptr && other.thickness->unit != nullptr;
        return (has_units ? converted(thickness->size, *thickness->unit, *other.thickness->unit) : thickness->size) ==
               other.thickness->size;
    }

    [[nodiscard]] bool is_same(const Board& other) const {
        return name.empty() == other.name.empty() && thickness.has_value() == other.thickness.has_value() &&
               agrees_with(other);
    }
};

template <class Draft>
Board board_of(const Draft& draft) {
    const StatedField* const material = find_field(draft.fields, Constraint::material);
    return {material != nullptr ? material->value.word : "", draft.thickness};
}

template <class Draft>
void label(Draft& draft, const Board& board) {
    set_field(draft.fields, {Constraint::material, {.word = board.label()}, draft.where});
    draft.thickness.reset();
}

/// The place of its first spelling.
std::size_t place_among(std::vector<Board>& boards, const Board& board, const Location& where) {
    constexpr std::size_t most_boards = 1000;
    const auto place = static_cast<std::size_t>(
        std::ranges::find_if(boards, [&](const Board& each) { return each.is_same(board); }) - boards.begin());
    if (place == most_boards) {
        throw InputError(where, fmt::format("a cut list has at most {} materials and thicknesses", most_boards));
    }
    if (place == boards.size()) {
        boards.push_back(board);
    }
    return place;
}

}  // namespace

void match_materials(InstanceDraft& draft) {
    std::vector<Board> wanted;
    for (ItemDraft& item : draft.items) {
        if (const Board board = board_of(item); !board.is_blank()) {
            const std::size_t place = place_among(wanted, board, item.where);
            label(item, wanted[place]);
        }
    }
    for (const Board& board : wanted) {
        draft.sheet.boards[board.label()] = {board.name, board.thickness_text()};
    }
    // For each board of the parts, the first stock that serves it.
    std::vector<std::optional<Board>> served(wanted.size());
    std::vector<ContainerDraft> containers;
    for (ContainerDraft& container : draft.containers) {
        const Board stock = board_of(container);
        const auto matches = std::ranges::count_if(wanted, [&](const Board& each) { return each.agrees_with(stock); });
        if (stock.is_blank() || matches == 0) {
            if (!stock.is_blank()) {
                label(container, stock);
            }
            containers.push_back(container);
            continue;
        }
        if (matches > 1 && container.quantity) {
            throw InputError(
                container.where,
                fmt::format(
                    R"(the stock "{}" would serve parts of {} materials or thicknesses; give both for it and for them)",
                    container.id, matches));
        }
        for (std::size_t place = 0; place < wanted.size(); ++place) {
            if (!wanted[place].agrees_with(stock)) {
                continue;
            }
            if (served[place] && !served[place]->agrees_with(stock)) {
                throw InputError(
                    container.where,
                    fmt::format("parts of {} could be cut from {} or from {}; give their material and thickness",
                                wanted[place].label(), served[place]->label(), stock.label()));
            }
            served[place] = stock;
            label(containers.emplace_back(container), wanted[place]);
            containers.back().id += matches > 1 ? fmt::format(" ({})", wanted[place].label()) : "";
        }
    }
    draft.containers = std::move(containers);
}

}  // namespace packlab::sheets
