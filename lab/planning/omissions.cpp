#include "lab/planning/omissions.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace packlab::planning {
namespace {

/// Whether any number of items that fit alone can go in.
bool is_endless(const Instance& instance, const ContainerType& container, Room room) {
    if (instance.problem == Problem::bin_packing) {
        return !container.quantity && room >= Room::lasts_in_new_bins;
    }
    return instance.problem != Problem::container_loading && open_axis(instance) < 3 &&
           room >= (open_axis(instance) == 2 ? Room::lasts : Room::lasts_unless_stacked);
}

}  // namespace

Refusal needless_omission(const Instance& instance, const Packing& packing) {
    if (packing.unpacked.empty()) {
        return std::nullopt;
    }
    Room room = Room::lasts;
    for (const Constraint constraint : constraints_of(instance).list()) {
        room = std::min(room, rule_of(constraint).effects.room);
    }
    for (const ContainerType& container : instance.containers) {
        if (!is_endless(instance, container, room)) {
            continue;
        }
        for (const Unpacked& left : packing.unpacked) {
            if (const ItemType& item = instance.items[left.item]; fits_alone(instance, item, container)) {
                return fmt::format("item \"{}\" is left out, though there is room for it", item.id);
            }
        }
    }
    return std::nullopt;
}

}  // namespace packlab::planning
