#include "solvers/auto/blocks/cargo.hpp"

#include <algorithm>
#include <numeric>
#include "solvers/rules/obstacles.hpp"

namespace packlab::blocks {

namespace {

/// A box without value is still better in than out.
constexpr double least_value = 1e-9;

void note_rules(Cargo& cargo) {
    double value = 0;
    std::int32_t stop = 0;
    for (const BoxType& type : cargo.types) {
        value += type.worth * type.count;
        stop = stop == 0 ? type.stop : stop;
        cargo.has_stops = cargo.has_stops || (type.stop != 0 && type.stop != stop);
        cargo.has_limits = cargo.has_limits || type.max_load != Kind::no_limit || type.max_layers != Kind::no_count;
        cargo.has_floor_boxes = cargo.has_floor_boxes || type.floor_only;
    }
    cargo.worth_of_value = value > 0 ? cargo.volume / value : 1;
    for (BoxType& type : cargo.types) {
        type.worth = cargo.has_values ? std::max(type.worth, least_value) * cargo.worth_of_value : type.volume;
    }
    if ((cargo.has_stops || cargo.has_limits) && !cargo.is_flat && cargo.support.digits == 0) {
        // A box that settled afterwards could crush another, or get in its way.
        cargo.support = {25, 2};
    }
}

/// Rounded outward, or else inward.
Span span_of(const Cargo& cargo, const Region& region, bool is_outward) {
    Span span;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const Length unit = cargo.unit[axis];
        const auto within = [&](Length length) {
            return static_cast<std::int32_t>(std::min<Length>(length / unit, cargo.room[axis]));
        };
        span.low[axis] = within(region.position[axis] + (is_outward ? 0 : unit - 1));
        span.high[axis] = within(region.end(axis) + (is_outward ? unit - 1 : 0));
    }
    return span;
}

void note_obstacles(Cargo& cargo, const ContainerType& container) {
    const auto is_empty = [](const Span& span) {
        return span.low[0] >= span.high[0] || span.low[1] >= span.high[1] || span.low[2] >= span.high[2];
    };
    for (const Region& obstacle : container.obstacles) {
        cargo.obstacles.push_back(span_of(cargo, obstacle, true));
    }
    std::erase_if(cargo.obstacles, is_empty);
    std::ranges::stable_sort(cargo.obstacles, {}, [](const Span& each) { return each.high[2]; });
    if (!cargo.obstacles.empty() && cargo.balancing.is_needed()) {
        for (const Region& bay : rules::bays_of(container)) {
            cargo.bays.push_back(span_of(cargo, bay, false));
        }
        std::erase_if(cargo.bays, is_empty);
    }
}

}  // namespace

Cargo::Cargo(const Instance& instance, const std::vector<Kind>& kinds, std::span<const Demand> demands,
             const ContainerType& container)
    : is_flat(instance.dimensions == 2),
      is_guillotine(instance.guillotine),
      support(is_flat ? Decimal{} : instance.support),
      allowance(payload_of(container).value_or(INT64_MAX)),
      balancing(instance, container),
      most_boxes(container.most_items.value_or(INT64_MAX)) {
    for (const auto& [kind, wanted] : demands) {
        if (kinds[kind].fits(container)) {
            BoxType& type = types.emplace_back(BoxType{.kind = kind,
                                                       .real_turns = kinds[kind].turns,
                                                       .count = static_cast<std::int32_t>(std::min<std::int64_t>(
                                                           {wanted, kinds[kind].max_per_container, most_boxes})),
                                                       .weight = kinds[kind].weight,
                                                       .worth = kinds[kind].value.value_or(0),
                                                       .max_load = kinds[kind].max_load,
                                                       .stop = kinds[kind].stop,
                                                       .floor_only = kinds[kind].floor_only,
                                                       .max_layers = kinds[kind].max_layers});
            std::erase_if(type.real_turns, [&](const Size& turn) {
                return !fits_within(turn, container.size) || !passes_door(container, turn);
            });
            has_values = kinds[kind].value.has_value();
        }
    }
    for (std::size_t axis = 0; axis < 3; ++axis) {
        Length common = 0;
        Length in_a_row = 0;
        for (const BoxType& type : types) {
            Length longest = 0;
            for (const Size& turn : type.real_turns) {
                common = common == 1 ? 1 : std::gcd(common, turn[axis]);
                longest = std::max(longest, turn[axis]);
            }
            in_a_row += longest * type.count;
        }
        Length furthest = 0;
        for (const Region& obstacle : container.obstacles) {
            common = std::gcd(common, std::gcd(obstacle.position[axis], obstacle.size[axis]));
            furthest = std::max(furthest, obstacle.end(axis));
        }
        in_a_row += furthest;
        const Length usable = std::clamp<Length>(in_a_row, 1, container.size[axis]);
        unit[axis] = std::max<Length>(common, 1);
        if (usable / unit[axis] > longest_side) {
            unit[axis] = usable / longest_side + 1;
            is_exact = false;
        }
        room[axis] = static_cast<std::int32_t>(usable / unit[axis]);
    }
    for (BoxType& type : types) {
        for (const Size& real : type.real_turns) {
            Extent& turn = type.turns.emplace_back();
            for (std::size_t axis = 0; axis < 3; ++axis) {
                // One that rounding would push out of the container has the whole side to itself.
                turn[axis] = static_cast<std::int32_t>(std::min<Length>((real[axis] - 1) / unit[axis] + 1, room[axis]));
            }
        }
        type.volume = ratio_of(volume_of(type.real_turns.front()), volume_of(unit));
        count += type.count;
        volume += type.volume * type.count;
    }
    must_all_go = instance.problem != Problem::container_loading || volume <= volume_in(room);
    note_rules(*this);
    note_obstacles(*this, container);
}

std::vector<Placement> Cargo::placements_of(const std::vector<StowedBox>& boxes) const {
    std::vector<Placement> placements;
    placements.reserve(boxes.size());
    for (const StowedBox& box : boxes) {
        const BoxType& type = types[box.type];
        const auto [x, y, z] = box.position;
        placements.push_back({type.kind, {x * unit[0], y * unit[1], z * unit[2]}, type.real_turns[box.turn]});
    }
    return placements;
}

}  // namespace packlab::blocks
