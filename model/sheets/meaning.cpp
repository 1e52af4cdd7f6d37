#include "model/sheets/meaning.hpp"

namespace packlab::sheets {
namespace {

using Likeness = Meaning::Likeness;

bool is_carton(std::optional<Word> word) {
    return word == Word::carton || word == Word::cartons;
}

/// The size to cut beats the finished size, a carton's that of a piece in it, and a container's inside its outside.
Meaning side_meaning(const Title& title, Listing listing, Role role) {
    if (title.has(Word::total)) {
        return {};
    }
    if (title.has(Word::most) && listing == Listing::items) {
        return {.likeness = Likeness::rule};
    }
    const Word better = listing == Listing::items ? Word::outer : Word::inner;
    const Word worse = listing == Listing::items ? Word::inner : Word::outer;
    // A pallet's own height is its deck's; its load's is the room.
    const bool is_of_load = title.has_any({Word::load, Word::payload, Word::most});
    if (is_of_load && listing == Listing::items) {
        return {.role = role, .rank = 40, .is_doubtful = true};
    }
    int rank = title.has_any({Word::raw, Word::gross, better}) || is_of_load
                   ? 0
                   : (title.has_any({Word::finished, Word::net, worse}) ? 20 : 10);
    rank += title.has_any({Word::carton, Word::cartons}) || is_carton(title.divisor) ? 0 : 4;
    rank += title.is_coordinate ? 30 : (title.is_letter ? 1 : 0);
    return {.role = role, .rank = rank, .is_doubtful = title.has_any({Word::unknown, Word::label, Word::quality})};
}

/// Gross beats net, a carton's weight that of a piece in it, and either that of a whole row.
Meaning item_weight(const Title& title) {
    if (title.has(Word::tare)) {
        return {};
    }
    if (title.has_any({Word::most, Word::payload, Word::load, Word::unknown, Word::label, Word::rule})) {
        return {.likeness = Likeness::weight};
    }
    const bool is_of_cartons = title.has_any({Word::carton, Word::cartons}) || is_carton(title.divisor);
    const bool is_total = title.has(Word::total) && !title.divisor;
    return {.role = is_total ? Role::total_weight : Role::weight,
            .rank = (title.has(Word::net) ? 10 : 0) + (is_total ? 5 : (is_of_cartons ? 0 : 1)),
            .likeness = Likeness::weight,
            .is_of_cartons = is_of_cartons,
            .is_of_pieces = !is_of_cartons && (title.has(Word::piece) || title.divisor)};
}

Meaning container_weight(const Title& title) {
    if (title.has(Word::tare)) {
        return {.role = Role::tare};
    }
    if (!title.has_any({Word::most, Word::payload}) ||
        title.has_any({Word::unknown, Word::rule, Word::pieces, Word::cartons})) {
        return {.likeness = Likeness::rule};
    }
    const bool is_of_weight = title.has(Word::weight) || title.unit_words.empty() ||
                              unit_named(title.unit_words.back(), Quantity::weight) != nullptr;
    if (!is_of_weight || !title.unknown_in_brackets.empty()) {
        return {.likeness = title.has(Word::weight) ? Likeness::rule : Likeness::nothing};
    }
    return {.role = Role::max_weight,
            .rank = title.has_any({Word::gross, Word::total}) ? 1 : 0,
            .likeness = Likeness::rule};
}

/// The count of cartons beats the count of pieces in them.
Meaning count_meaning(const Title& title, Listing listing) {
    const bool has_cartons = title.has_any({Word::carton, Word::cartons});
    if (is_carton(title.divisor) || (has_cartons && title.has_any({Word::pieces, Word::inner}))) {
        return {.likeness = title.has(Word::cartons) ? Likeness::nothing : Likeness::pack_size};
    }
    if (title.has(Word::stock) && listing == Listing::items) {
        return {};
    }
    if (title.has_any({Word::most, Word::unknown, Word::label, Word::load, Word::rule, Word::per}) || title.divisor) {
        return {.likeness = Likeness::count};
    }
    return {
        .role = Role::quantity, .rank = has_cartons ? 0 : 1, .likeness = Likeness::count, .is_of_cartons = has_cartons};
}

std::optional<Role> side_role(const Title& title) {
    if (title.sides.size() == 1) {
        return static_cast<Role>(static_cast<int>(Role::length) + static_cast<int>(title.sides.front()) -
                                 static_cast<int>(Word::length));
    }
    if (title.has(Word::thickness) && title.sides.empty()) {
        return Role::thickness;
    }
    return title.sides.size() > 1 || title.has(Word::size) ? std::optional(Role::size) : std::nullopt;
}

Meaning other_meaning(const Title& title, Listing listing) {
    const bool is_item = listing == Listing::items;
    for (const auto& [word, role] : {std::pair(Word::rotation, Role::rotation),
                                     {Word::upright, Role::upright},
                                     {Word::grain, Role::grain},
                                     {Word::oriented, Role::oriented}}) {
        if (title.has(word)) {
            if (!is_item) {
                return {};
            }
            return title.has_any({Word::unknown, Word::number}) ? Meaning{.likeness = Likeness::rule}
                                                                : Meaning{.role = role, .likeness = Likeness::rule};
        }
    }
    if (title.has_any({Word::enabled, Word::disabled}) && !title.has(Word::unknown)) {
        return {.role = title.has(Word::enabled) ? Role::enabled : Role::disabled, .likeness = Likeness::rule};
    }
    if (title.has(Word::amount) && !title.has_any({Word::unknown, Word::total, Word::stock}) &&
        title.unknown_in_brackets.empty()) {
        // As often money as a count.
        return {.role = Role::quantity, .rank = 2};
    }
    return {.likeness = title.has_any({Word::rule, Word::most}) ? Likeness::rule : Likeness::nothing};
}

}  // namespace

Meaning meaning_of(const Title& title, Listing listing) {
    const bool is_item = listing == Listing::items;
    if (title.as_name) {
        return {.role = Role::id, .rank = static_cast<int>(*title.as_name)};
    }
    if (title.has(Word::irrelevant)) {
        return {};
    }
    if (title.has(Word::constraint) && !title.has(Word::thickness)) {
        const ColumnUse& use = title.meaning.rule->column_use;
        const bool is_whole_number = title.meaning.field->measure_of(0) == Measure::whole;
        if (title.has_any({Word::unknown, Word::total, Word::cost}) || (title.has(Word::number) && !is_whole_number)) {
            return {.likeness = use.has_everyday_name ? Likeness::nothing : Likeness::rule};
        }
        return {.field = title.meaning, .rank = use.first_name_wins ? static_cast<int>(title.meaning.rank) : 0};
    }
    if (title.has(Word::cost)) {
        const bool is_plain = !title.has_any({Word::unknown, Word::label, Word::total, Word::weight, Word::length}) &&
                              !(title.has(Word::per) && !title.unit_words.empty());
        return is_item ? Meaning{}
                       : (is_plain ? Meaning{.role = Role::cost, .likeness = Likeness::rule}
                                   : Meaning{.likeness = Likeness::price});
    }
    if (title.has(Word::diameter) && !title.has_any({Word::unknown, Word::inner})) {
        return {.role = Role::diameter};
    }
    if (title.has(Word::section) && !title.has(Word::unknown) && title.sides.empty() && !title.has(Word::weight)) {
        return {.role = Role::section};
    }
    if (title.has(Word::rule) && !title.has(Word::count)) {
        return {.likeness = Likeness::rule};
    }
    const bool has_weight_unit = !title.unit_words.empty() && title.sides.empty() && !title.has(Word::thickness) &&
                                 unit_named(title.unit_words.back(), Quantity::weight) != nullptr;
    const bool is_room = !is_item && title.sides.size() == 1 && !title.has(Word::weight);
    if ((title.has_any({Word::weight, Word::payload, Word::tare}) && !is_room) || has_weight_unit) {
        return is_item ? item_weight(title) : container_weight(title);
    }
    if (const std::optional<Role> role = side_role(title)) {
        return side_meaning(title, listing, *role);
    }
    if (title.has_any({Word::count, Word::cartons, Word::pieces}) ||
        (title.has(Word::stock) && !title.has(Word::unknown))) {
        return count_meaning(title, listing);
    }
    return other_meaning(title, listing);
}

}  // namespace packlab::sheets
