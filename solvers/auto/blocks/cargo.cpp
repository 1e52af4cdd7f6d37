#include "solvers/auto/blocks/cargo.hpp"

#include <algorithm>
#include <numeric>

namespace packlab::blocks {

Cargo::Cargo(const Instance& instance, const std::vector<Kind>& kinds, std::span<const Demand> demands,
             const ContainerType& container)
    : is_flat(instance.dimensions == 2),
      is_guillotine(instance.guillotine),
      support(is_flat ? Decimal{} : instance.support),
      allowance(container.max_weight.value_or(INT64_MAX)) {
    for (const auto& [kind, wanted] : demands) {
        if (kinds[kind].fits(container)) {
            BoxType& type = types.emplace_back(BoxType{.kind = kind,
                                                       .real_turns = kinds[kind].turns,
                                                       .count = static_cast<std::int32_t>(wanted),
                                                       .weight = container.max_weight ? kinds[kind].weight : 0});
            std::erase_if(type.real_turns, [&](const Size& turn) { return !fits_within(turn, container.size); });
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
