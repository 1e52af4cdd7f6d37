#include "model/conversion.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

namespace packlab {
namespace {

/// The items' numbers of one quantity, or the containers'.
struct Side {
    std::string_view noun;
    StatedUnit& stated;
    std::vector<Decimal*> numbers;

    [[nodiscard]] bool converts_to(const Unit& unit) const {
        return stated.unit == nullptr || stated.is_typical || std::ranges::all_of(numbers, [&](const Decimal* number) {
                   return converted(*number, *stated.unit, unit).has_value();
               });
    }
};

/// Of a number that no decimal gives exactly in another unit.
constexpr int places_of_rounding = 3;

/// Calls visit(field, place, holder) for each number of that quantity among the constraints.
template <class Visit>
void for_each_field_number(InstanceDraft& draft, Quantity quantity, const Visit& visit) {
    const auto visit_all = [&](StatedFields& fields, Holder holder) {
        for (StatedField& stated : fields) {
            const Field* const field = field_of(rule_of(stated.constraint), holder);
            stated.units.resize(stated.value.numbers.size());
            for (std::size_t place = 0; field != nullptr && place < stated.units.size(); ++place) {
                if (quantity_of(field->measure_of(place)) == quantity) {
                    visit(stated, place, holder);
                }
            }
        }
    };
    visit_all(draft.fields, Holder::instance);
    for (ItemDraft& item : draft.items) {
        visit_all(item.fields, Holder::item);
    }
    for (ContainerDraft& container : draft.containers) {
        visit_all(container.fields, Holder::container);
    }
}

/// Those that have a unit of their own, such as a kerf in inches. If need be, they are rounded the safe way.
void convert_fields(InstanceDraft& draft, Quantity quantity) {
    for_each_field_number(draft, quantity, [&](StatedField& field, std::size_t place, Holder holder) {
        const Unit* const own = std::exchange(field.units[place], nullptr);
        const Unit*& unit = draft.item_units.of(quantity).unit;
        const std::string_view key = name_of(field.constraint);
        if (own != nullptr && unit == nullptr) {
            unit = draft.container_units.of(quantity).unit = own;
            draft.notes.push_back(fmt::format("The {} have no unit, and are taken to be in {} like the {}{}.",
                                              quantity == Quantity::length ? "sizes" : "weights", own->name, key,
                                              quantity == Quantity::length ? "; --unit says otherwise" : ""));
        }
        Decimal& number = field.value.numbers[place];
        std::optional<Decimal> result = own != nullptr ? converted(number, *own, *unit) : number;
        if (!result) {
            result = rounded(number, *own, *unit, places_of_rounding,
                             holder == Holder::instance ? Rounding::up : Rounding::down);
            if (!result) {
                throw InputError(field.where, fmt::format("{} has too many digits to convert", key));
            }
            if (holder == Holder::instance) {
                draft.notes.push_back(fmt::format("The {} is rounded up to {} {}.", key, to_text(*result), unit->name));
            }
        }
        number = *result;
    });
}

std::array<Side, 2> sides_of(InstanceDraft& draft, Quantity quantity) {
    std::array<Side, 2> sides{
        {{"items", draft.item_units.of(quantity)}, {"containers", draft.container_units.of(quantity)}}};
    for (ItemDraft& item : draft.items) {
        for (Decimal& number : quantity == Quantity::length ? std::span(item.size) : std::span(&item.weight, 1)) {
            if (number.digits != 0) {
                sides[0].numbers.push_back(&number);
            }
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
    for_each_field_number(draft, quantity, [&](StatedField& field, std::size_t place, Holder holder) {
        if (Decimal& number = field.value.numbers[place]; field.units[place] == nullptr && number.digits != 0) {
            sides[holder == Holder::container ? 1 : 0].numbers.push_back(&number);
        }
    });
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
                const std::optional<Decimal> exact = converted(*number, *side.stated.unit, **chosen);
                *number =
                    (exact ? exact : rounded(*number, *side.stated.unit, **chosen, places_of_rounding, Rounding::down))
                        .value_or(*number);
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
    convert_fields(draft, Quantity::length);
    convert_fields(draft, Quantity::weight);
}

}  // namespace packlab
