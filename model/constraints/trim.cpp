#include <fmt/format.h>

#include <algorithm>

#include "model/constraints/rules.hpp"
#include "model/verifier/packed_bin.hpp"

namespace packlab::constraints {
namespace {

std::string set_trim(Instance& instance, std::size_t /*index*/, const FieldValue& value) {
    instance.trim = value.numbers.front().digits;
    return instance.trim < 0 ? "trim cannot be negative" : "";
}

std::optional<FieldValue> get_trim(const Instance& instance, std::size_t /*index*/) {
    return number_if(instance.trim > 0, {instance.trim, instance.length_places});
}

std::string set_own_trim(Instance& instance, std::size_t index, const FieldValue& value) {
    instance.containers[index].trim = value.numbers.front().digits;
    return value.numbers.front().digits < 0 ? "trim cannot be negative" : "";
}

std::optional<FieldValue> get_own_trim(const Instance& instance, std::size_t index) {
    const std::optional<Length>& own = instance.containers[index].trim;
    return number_if(own.has_value(), {own.value_or(0), instance.length_places});
}

bool has_trim(const Instance& instance) {
    return std::ranges::any_of(instance.containers,
                               [&](const ContainerType& each) { return trim_of(instance, each) > 0; });
}

std::string trim_fault(const verifier::PackedBin& bin) {
    const Length border = trim_of(bin.instance, bin.container);
    for (std::size_t box = 0; box < bin.boxes.size(); ++box) {
        for (int axis = 0; axis < bin.instance.dimensions; ++axis) {
            if (bin.boxes[box].low[axis] < border || bin.boxes[box].high[axis] > bin.container.size[axis] - border) {
                return fmt::format("{} enters the trim of {}", bin.describe(box), length_text(bin.instance, border));
            }
        }
    }
    return "";
}

bool enters_trim(const Instance& instance, const ItemType& item, const ContainerType& container) {
    if (trim_of(instance, container) == 0) {
        return false;
    }
    Size room = container.size;
    for (int axis = 0; axis < instance.dimensions; ++axis) {
        room[axis] -= 2 * trim_of(instance, container);
    }
    return std::ranges::none_of(orientations(item.size, item.rotations),
                                [&](const Size& size) { return fits_within(size, room); });
}

}  // namespace

ConstraintRule trim() {
    return {.constraint = Constraint::trim,
            .key = "trim",
            .help =
                "A border of each sheet, or both ends of a bar, that no piece enters. A strip's length includes it. A "
                "sheet's own takes the place of the instance's",
            .fields = {{.members = {{"", Measure::length}}, .set = set_trim, .get = get_trim},
                       {.holder = Holder::container,
                        .members = {{"", Measure::length}},
                        .set = set_own_trim,
                        .get = get_own_trim,
                        .columns = "trim edgetrim trimming besaumung"}},
            .applies = has_trim,
            .lift =
                [](Instance& instance) {
                    instance.trim = 0;
                    for (ContainerType& each : instance.containers) {
                        each.trim.reset();
                    }
                },
            .fault = trim_fault,
            .conflict = [](const Instance& instance) -> std::string {
                return instance.dimensions == 3 ? "trim is for flat pieces and bars, and these items have three sides"
                                                : "";
            },
            .bars = enters_trim,
            .reason = [](const Instance& /*instance*/, const ItemType& /*item*/) -> std::string {
                return "too large for any stock, once that is trimmed";
            },
            .effects = plain_effects(Room::lasts),
            .column_use = {.is_whole_title = true},
            .concerns = Concern::cuts};
}

}  // namespace packlab::constraints
