#include <fmt/format.h>

#include <algorithm>

#include "model/constraints/rules.hpp"
#include "model/verifier/packed_bin.hpp"

namespace packlab::constraints {
namespace {

std::string set_door(Instance& instance, std::size_t index, const FieldValue& value) {
    if (value.numbers.size() != 2 || value.numbers[0].digits <= 0 || value.numbers[1].digits <= 0) {
        return "a door has a width and a height, both above zero";
    }
    instance.containers[index].door = {value.numbers[0].digits, value.numbers[1].digits};
    return instance.dimensions == 3 ? "" : "a door is for boxes, which have three sides";
}

std::optional<FieldValue> get_door(const Instance& instance, std::size_t index) {
    const auto& door = instance.containers[index].door;
    return door
               ? std::optional(FieldValue{{{(*door)[0], instance.length_places}, {(*door)[1], instance.length_places}}})
               : std::nullopt;
}

bool door_can_bind(const Instance& instance) {
    return std::ranges::any_of(instance.containers, [&](const ContainerType& container) {
        return container.door && std::ranges::any_of(instance.items, [&](const ItemType& item) {
                   return std::ranges::max(item.size) > std::ranges::min(*container.door) &&
                          std::ranges::any_of(fitting_orientations(item, container),
                                              [&](const Size& size) { return !passes_door(container, size); });
               });
    });
}

std::string door_fault(const verifier::PackedBin& bin) {
    for (std::size_t box = 0; box < bin.boxes.size() && bin.container.door; ++box) {
        const auto [width, height] = *bin.container.door;
        if (const Size& size = bin.placements[box].size; (size[0] > width && size[1] > width) || size[2] > height) {
            return fmt::format("{} does not pass the door of {} x {}", bin.describe(box),
                               length_text(bin.instance, width), length_text(bin.instance, height));
        }
    }
    return "";
}

}  // namespace

ConstraintRule door() {
    return {
        .constraint = Constraint::door,
        .key = "door",
        .help =
            "The opening. A box passes if, as it is placed, its height and the shorter side of its base are within it",
        .fields =
            {{.holder = Holder::container,
              .members = {{"width", Measure::length}, {"height", Measure::length}},
              .set = set_door,
              .get = get_door,
              .columns = "door doorsize dooropening turoffnung",
              .stated_form = Form::sides,
              .member_columns = {"doorwidth doorw dooropeningwidth openingwidth turbreite largeurporte anchopuerta",
                                 "doorheight doorh dooropeningheight openingheight turhohe hauteurporte altopuerta"}}},
        .applies = door_can_bind,
        .lift =
            [](Instance& instance) {
                for (auto& each : instance.containers) {
                    each.door.reset();
                }
            },
        .fault = door_fault,
        .bars =
            [](const Instance& /*instance*/, const ItemType& item, const ContainerType& container) {
                return container.door &&
                       std::ranges::none_of(fitting_orientations(item, container),
                                            [&](const Size& size) { return passes_door(container, size); });
            },
        .reason = [](const Instance& /*instance*/, const ItemType& /*item*/) -> std::string {
            return "it does not pass the door, in any allowed rotation";
        },
        .effects = plain_effects(Room::lasts),
        .column_use = {.is_only_for_boxes = true, .is_whole_title = true},
        .concerns = Concern::boxes};
}

}  // namespace packlab::constraints
