#include <fmt/format.h>

#include <algorithm>

#include "model/constraints/rules.hpp"

namespace packlab::constraints {
namespace {

/// With max_items, it keeps a sum in 64 bits.
constexpr std::int64_t most_value = 1'000'000'000'000;

std::string set_value(Instance& instance, std::size_t item, const FieldValue& value) {
    const Decimal number = value.numbers.front();
    const int places = std::max(number.places, instance.value_places);
    const std::size_t first = places > instance.value_places ? 0 : item;
    for (std::size_t index = first; index <= item; ++index) {
        std::optional<std::int64_t>& own = instance.items[index].value;
        if (index == item || own) {
            own = scaled(index == item ? number : Decimal{*own, instance.value_places}, places, most_value);
            if (!own) {
                return fmt::format("a value is above {}, the limit where {} decimal places are in use",
                                   to_text({most_value, places}), places);
            }
        }
    }
    instance.value_places = places;
    return number.digits < 0 ? "a value cannot be negative" : "";
}

std::optional<FieldValue> get_value(const Instance& instance, std::size_t item) {
    const std::optional<std::int64_t>& value = instance.items[item].value;
    return number_if(value.has_value(), {value.value_or(0), instance.value_places});
}

std::string value_conflict(const Instance& instance) {
    const auto without = std::ranges::find_if(instance.items, [](const ItemType& item) { return !item.value; });
    return without == instance.items.end()
               ? ""
               : fmt::format("item \"{}\" has no value; give one to all items or to none", without->id);
}

}  // namespace

ConstraintRule value() {
    return {
        .constraint = Constraint::value,
        .key = "value",
        .help = "With it, container-loading maximises the total value and not the fill. All items have one, or none",
        .fields = {{.holder = Holder::item,
                    .members = {{"", Measure::number}},
                    .set = set_value,
                    .get = get_value,
                    .columns = "value unitvalue profit wert valeur valor valore waarde",
                    .trait = [](const ItemType& item) { return item.value.value_or(0); }}},
        .applies =
            [](const Instance& instance) {
                return instance.problem == Problem::container_loading &&
                       std::ranges::any_of(instance.items, [](const ItemType& item) { return item.value.has_value(); });
            },
        .lift =
            [](Instance& instance) {
                for (ItemType& item : instance.items) {
                    item.value.reset();
                }
            },
        .conflict = value_conflict,
        .effects = plain_effects(Room::lasts),
        .column_use = {.is_only_for_container_loading = true, .has_everyday_name = true}};
}

}  // namespace packlab::constraints
