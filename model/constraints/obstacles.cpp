#include <fmt/format.h>

#include <algorithm>

#include <utility>
#include "model/constraints/rules.hpp"
#include "model/verifier/packed_bin.hpp"

namespace packlab::constraints {
namespace {

/// Appends the parts of the region that the other leaves.
void append_rest(Region region, const Region& other, std::vector<Region>& parts) {
    if (!region.meets(other)) {
        parts.push_back(region);
        return;
    }
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const Length from = std::max(region.position[axis], other.position[axis]);
        const Length to = std::min(region.end(axis), other.end(axis));
        for (const auto& [start, end] : {std::pair(region.position[axis], from), std::pair(to, region.end(axis))}) {
            if (start < end) {
                Region& part = parts.emplace_back(region);
                part.position[axis] = start;
                part.size[axis] = end - start;
            }
        }
        region.position[axis] = from;
        region.size[axis] = to - from;
    }
}

/// Those that overlap are cut into parts that do not, so that no area counts twice as support.
std::string set_obstacles(Instance& instance, std::size_t index, const FieldValue& value) {
    constexpr std::size_t most_obstacles = 100;
    ContainerType& container = instance.containers[index];
    const auto sides = static_cast<std::size_t>(instance.dimensions);
    if (!value.numbers.empty() && value.sides != sides) {
        return fmt::format("an obstacle has {} sides, like its container", sides);
    }
    container.obstacles.clear();
    for (std::size_t first = 0; first < value.numbers.size(); first += 2 * sides) {
        std::vector<Region> parts{{{}, {1, 1, 1}}};
        for (std::size_t axis = 0; axis < sides; ++axis) {
            const Length start = parts[0].position[axis] = value.numbers[first + axis].digits;
            const Length side = parts[0].size[axis] = value.numbers[first + sides + axis].digits;
            if (start < 0 || side <= 0 || start > container.size[axis] - side) {
                return fmt::format("obstacle {} is empty, or sticks out along {}", first / 2 / sides + 1, "xyz"[axis]);
            }
        }
        for (const Region& earlier : container.obstacles) {
            for (const Region& part : std::exchange(parts, {})) {
                append_rest(part, earlier, parts);
            }
        }
        container.obstacles.insert(container.obstacles.end(), parts.begin(), parts.end());
        if (container.obstacles.size() > most_obstacles) {
            return fmt::format("a container has at most {} obstacles", most_obstacles);
        }
    }
    return "";
}

std::optional<FieldValue> get_obstacles(const Instance& instance, std::size_t index) {
    FieldValue value{.sides = static_cast<std::size_t>(instance.dimensions)};
    for (const auto& [position, size] : instance.containers[index].obstacles) {
        for (const Size& lengths : {position, size}) {
            std::transform(lengths.begin(), lengths.begin() + instance.dimensions, std::back_inserter(value.numbers),
                           [&](Length length) {
                               return Decimal{length, instance.length_places};
                           });
        }
    }
    return value.numbers.empty() ? std::nullopt : std::optional(value);
}

std::string obstacle_fault(const verifier::PackedBin& bin) {
    std::vector<std::size_t> found;
    for (const verifier::Extent& obstacle : bin.obstacles) {
        if (bin.tree.find_overlapping(obstacle, found); !found.empty()) {
            return fmt::format("{} overlaps the obstacle at ({})", bin.describe(std::ranges::min(found)),
                               lengths_text(bin.instance, obstacle.low, ", "));
        }
    }
    return "";
}

}  // namespace

ConstraintRule obstacles() {
    return {.constraint = Constraint::obstacles,
            .key = "obstacles",
            .help =
                "What nothing may overlap: wheel arches, cargo that is loaded already, a knot. A box may rest on one, "
                "which carries any load",
            .fields = {{.holder = Holder::container,
                        .members = {{"position", Measure::length}, {"size", Measure::length}},
                        .set = set_obstacles,
                        .get = get_obstacles,
                        .columns = "obstacles obstacle defects defect wheelarches alreadyloaded hindernisse "
                                   "fehlstellen defauts defectos",
                        .stated_form = Form::regions}},
            .applies =
                [](const Instance& instance) {
                    return std::ranges::any_of(instance.containers,
                                               [](const auto& each) { return !each.obstacles.empty(); });
                },
            .lift =
                [](Instance& instance) {
                    for (auto& each : instance.containers) {
                        each.obstacles.clear();
                    }
                },
            .fault = obstacle_fault,
            .conflict = [](const Instance& instance) -> std::string {
                return instance.problem == Problem::smallest_box
                           ? "smallest-box has no container yet, so it takes no obstacles"
                           : "";
            },
            .bars =
                [](const Instance& /*instance*/, const ItemType& item, const ContainerType& container) {
                    return !container.obstacles.empty() &&
                           std::ranges::none_of(orientations(item.size, item.rotations),
                                                [&](const Size& size) {
                                                    return passes_door(container, size) &&
                                                           has_room_for(container, size, item.floor_only);
                                                }) &&
                           std::ranges::any_of(fitting_orientations(item, container),
                                               [&](const Size& size) { return passes_door(container, size); });
                },
            .reason = [](const Instance& instance, const ItemType& /*item*/) -> std::string {
                return instance.dimensions == 3 ? "too large for the room that the obstacles leave"
                                                : "too large for any part of the stock that is clear of defects";
            },
            .effects = plain_effects(Room::may_run_out),
            .column_use = {.is_whole_title = true}};
}

}  // namespace packlab::constraints
