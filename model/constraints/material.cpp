#include <fmt/format.h>

#include <algorithm>

#include "model/constraints/rules.hpp"
#include "model/verifier/packed_bin.hpp"

namespace packlab::constraints {
namespace {

template <auto List>
std::string set_material(Instance& instance, std::size_t index, const FieldValue& value) {
    constexpr std::size_t most_materials = 10'000;
    std::vector<std::string>& names = instance.materials;
    const auto found = std::ranges::find(names, value.word);
    (instance.*List)[index].material = static_cast<std::int32_t>(found - names.begin()) + 1;
    if (found == names.end()) {
        names.push_back(value.word);
    }
    return names.size() > most_materials ? fmt::format("an instance has at most {} materials", most_materials) : "";
}

template <auto List>
std::optional<FieldValue> get_material(const Instance& instance, std::size_t index) {
    const std::int32_t number = (instance.*List)[index].material;
    return number > 0 ? std::optional(FieldValue{.word = instance.materials[number - 1]}) : std::nullopt;
}

template <auto List>
Field material_field(Holder holder) {
    return {.holder = holder,
            .members = {{"", Measure::word}},
            .set = set_material<List>,
            .get = get_material<List>,
            .columns = holder == Holder::item
                           ? "keepapart segregationgroup segregation materialname material werkstoff matiere materiau "
                             "materiale materiaal materialtype"
                           : "materialname material werkstoff matiere materiau materiale materiaal materialtype",
            .trait = [](const ItemType& item) -> std::int64_t { return item.material; }};
}

void lift_materials(Instance& instance) {
    instance.materials.clear();
    for (ItemType& item : instance.items) {
        item.material = 0;
    }
    for (ContainerType& container : instance.containers) {
        container.material = 0;
    }
}

std::string material_fault(const verifier::PackedBin& bin) {
    std::int32_t own = bin.container.material;
    for (std::size_t box = 0; box < bin.boxes.size(); ++box) {
        const std::int32_t material = bin.item(box).material;
        own = own == 0 ? material : own;
        if (material != 0 && material != own) {
            return fmt::format("{} is of {}, but the bin has {}", bin.describe(box),
                               bin.instance.materials[material - 1], bin.instance.materials[own - 1]);
        }
    }
    return "";
}

std::string lack_of_stock(const Instance& instance, const ItemType& item) {
    const bool has_stock = std::ranges::any_of(instance.containers, [&](const ContainerType& container) {
        return container.quantity != 0 && (container.material == 0 || container.material == item.material);
    });
    return (has_stock ? "too large for the stock of " : "there is no stock of ") +
           instance.materials[item.material - 1];
}

}  // namespace

ConstraintRule material() {
    return {.constraint = Constraint::material,
            .key = "material",
            .help =
                "Items of different materials never share a container, and a container with one takes no other. In a "
                "cut list, thickness is part of it",
            .fields = {material_field<&Instance::items>(Holder::item),
                       material_field<&Instance::containers>(Holder::container)},
            .applies = [](const Instance& instance) { return instance.materials.size() > 1; },
            .lift = lift_materials,
            .fault = material_fault,
            .bars =
                [](const Instance& /*instance*/, const ItemType& item, const ContainerType& container) {
                    return item.material != 0 && container.material != 0 && item.material != container.material;
                },
            .reason = lack_of_stock,
            .effects = plain_effects(Room::lasts_in_new_bins),
            .column_use = {.needs_two_values = true, .has_everyday_name = true, .first_name_wins = true}};
}

}  // namespace packlab::constraints
