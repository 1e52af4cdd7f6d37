#include "model/conversion.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

namespace packlab {
namespace {

/// The items' numbers of one quantity, or the containers'.
struct Side {
    std::string_view noun;
    StatedUnit& stated;
    std::vector<Decimal*> numbers;

    [[nodiscard]] bool converts_to(const Unit& unit) const {
        return stated.unit == nullptr || std::ranges::all_of(numbers, [&](const Decimal* number) {
                   return converted(*number, *stated.unit, unit).has_value();
               });
    }
};

std::array<Side, 2> sides_of(InstanceDraft& draft, Quantity quantity) {
    std::array<Side, 2> sides{
        {{"items", draft.item_units.of(quantity)}, {"containers", draft.container_units.of(quantity)}}};
    for (ItemDraft& item : draft.items) {
        for (Decimal& number : quantity == Quantity::length ? std::span(item.size) : std::span(&item.weight, 1)) {
            sides[0].numbers.insert(sides[0].numbers.end(), number.digits != 0 ? 1 : 0, &number);
        }
    }
    for (ContainerDraft& container : draft.containers) {
        for (std::optional<Decimal>& number :
             quantity == Quantity::length ? std::span(container.size) : std::span(&container.max_weight, 1)) {
            if (number) {
                sides[1].numbers.push_back(&*number);
            }
        }
    }
    return sides;
}

/// Gives a side without a unit that of the other.
void assume_unit(Side& side, const Side& other, Quantity quantity, InstanceDraft& draft) {
    if (side.stated.unit != nullptr || other.stated.unit == nullptr || side.numbers.empty() || other.numbers.empty()) {
        return;
    }
    const bool is_length = quantity == Quantity::length;
    if (other.stated.is_mixed) {
        throw InputError(draft.where,
                         fmt::format("the {}' {} are in several units, and the {}' in none; say which with {}",
                                     other.noun, is_length ? "sizes" : "weights", side.noun,
                                     is_length ? "--unit" : "the number or in its header"));
    }
    side.stated.unit = other.stated.unit;
    draft.notes.push_back(fmt::format("The {}' {} have no unit, and are taken to be in {} like the {}'{}.", side.noun,
                                      is_length ? "sizes" : "weights", side.stated.unit->name, other.noun,
                                      is_length ? "; --unit says otherwise" : ""));
}

void unify(InstanceDraft& draft, Quantity quantity, const Unit* wanted) {
    std::array<Side, 2> sides = sides_of(draft, quantity);
    for (Side& side : sides) {
        side.stated.unit = side.stated.unit != nullptr ? side.stated.unit : wanted;
    }
    assume_unit(sides[0], sides[1], quantity, draft);
    assume_unit(sides[1], sides[0], quantity, draft);
    if (sides[0].stated.unit == nullptr && sides[1].stated.unit == nullptr) {
        return;
    }
    const std::array choices{wanted, sides[0].stated.unit, sides[1].stated.unit, &finest_unit(quantity)};
    const auto chosen = std::ranges::find_if(choices, [&](const Unit* unit) {
        return unit != nullptr && sides[0].converts_to(*unit) && sides[1].converts_to(*unit);
    });
    if (chosen == choices.end()) {
        throw InputError(draft.where, "the numbers have too many digits to bring them to one unit; round them");
    }
    for (Side& side : sides) {
        if (side.stated.unit != nullptr && !side.numbers.empty() &&
            (side.stated.unit != *chosen || side.stated.is_mixed)) {
            for (Decimal* const number : side.numbers) {
                *number = converted(*number, *side.stated.unit, **chosen).value_or(*number);
            }
            draft.notes.push_back(fmt::format("The {}' {} are converted to {}.", side.noun,
                                              quantity == Quantity::length ? "sizes" : "weights", (*chosen)->name));
        }
        side.stated = {*chosen};
    }
}

}  // namespace

void unify_units(InstanceDraft& draft, const Unit* length_unit) {
    unify(draft, Quantity::length, length_unit);
    unify(draft, Quantity::weight, nullptr);
}

}  // namespace packlab
