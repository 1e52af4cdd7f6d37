#include "solvers/rules/cargo_rules.hpp"

#include <map>

namespace packlab::rules {

bool keeps_cargo_rules(const Instance& instance, const Bin& bin) {
    const ContainerType& container = instance.containers[bin.container];
    std::map<std::size_t, std::int32_t> counts;
    return std::ssize(bin.placements) <= container.most_items.value_or(max_items) &&
           std::ranges::all_of(bin.placements, [&](const Placement& box) {
               const ItemType& item = instance.items[box.item];
               return passes_door(container, box.size) && (!item.floor_only || box.position[2] == 0) &&
                      (item.max_per_container == 0 || ++counts[box.item] <= item.max_per_container);
           });
}

}  // namespace packlab::rules
