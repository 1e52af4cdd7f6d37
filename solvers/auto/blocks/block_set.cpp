#include "solvers/auto/blocks/block_set.hpp"

#include <algorithm>

#include "model/random.hpp"
#include "solvers/rules/load_limits.hpp"

namespace packlab::blocks {
namespace {

/// The number of copies that follows `copies` along an axis. With `growth` 0 it is every number.
std::int32_t next_copies(std::int32_t copies, std::int32_t most, double growth) {
    const auto next = static_cast<std::int32_t>(std::min<double>(copies + 1 + growth * copies, most));
    return copies == most ? most + 1 : next;
}

/// Calls visit(copies) until it returns false.
template <class Visit>
bool for_each_copies(const BoxType& type, const Extent& turn, const Extent& room, Weight allowance, double growth,
                     const Visit& visit) {
    const auto count =
        static_cast<std::int32_t>(std::min<Weight>(type.count, allowance / std::max<Weight>(type.weight, 1)));
    const std::int32_t usable = type.weight == 0 ? type.count : count;
    const auto most_z =
        static_cast<std::int32_t>(std::min<std::int64_t>(std::min(usable, room[2] / turn[2]), type.most_in_a_column()));
    for (std::int32_t z = 1; z <= most_z; z = next_copies(z, most_z, growth)) {
        const std::int32_t most_y = std::min(usable / z, room[1] / turn[1]);
        for (std::int32_t y = 1; y <= most_y; y = next_copies(y, most_y, growth)) {
            const std::int32_t most_x = std::min(usable / z / y, room[0] / turn[0]);
            for (std::int32_t x = 1; x <= most_x; x = next_copies(x, most_x, growth)) {
                if (!visit(Extent{x, y, z})) {
                    return false;
                }
            }
        }
    }
    return true;
}

bool has_at_most(std::size_t most, const Cargo& cargo, const Extent& room, double growth) {
    std::size_t count = 0;
    return std::ranges::all_of(cargo.types, [&](const BoxType& type) {
        return std::ranges::all_of(type.turns, [&](const Extent& turn) {
            return for_each_copies(type, turn, room, cargo.allowance, growth, [&](const Extent& copies) {
                return copies == Extent{1, 1, 1} || ++count <= most;
            });
        });
    });
}

}  // namespace

Strength strength_of_column(const BoxType& type, double base, std::int32_t boxes) {
    const auto spare = static_cast<double>(rules::spare_of(type.max_load, type.weight, boxes));
    return {static_cast<float>(static_cast<double>(boxes * type.weight) / base), static_cast<float>(spare / base)};
}

void BlockSet::append_boxes(const Cargo& cargo, const Block& block, const Extent& position,
                            std::vector<StowedBox>& boxes) const {
    for_each_grid(block, position, [&](const Block& grid, const Extent& corner) {
        const Extent& turn = cargo.types[grid.first].turns[grid.second];
        for (std::int32_t z = 0; z < grid.size[2]; z += turn[2]) {
            for (std::int32_t x = 0; x < grid.size[0]; x += turn[0]) {
                for (std::int32_t y = 0; y < grid.size[1]; y += turn[1]) {
                    boxes.push_back({grid.first, grid.second, {corner[0] + x, corner[1] + y, corner[2] + z}});
                }
            }
        }
    });
}

BlockSet grids_of(const Cargo& cargo, const Extent& room, std::size_t most) {
    constexpr double steepest = 1e6;
    double growth = 0;
    while (growth < steepest && !has_at_most(most, cargo, room, growth)) {
        growth = growth < 8 ? 0.1 + 1.5 * growth : steepest;
    }
    BlockSet set;
    for (std::uint32_t index = 0; index < cargo.types.size(); ++index) {
        const BoxType& type = cargo.types[index];
        Random random(0, 0, index);
        const std::uint64_t hash = std::uint64_t{random.next()} << 32U | 1U;
        const std::uint64_t type_hash = hash ^ std::uint64_t{random.next()} << 1U;
        for (std::uint32_t turn = 0; turn < type.turns.size(); ++turn) {
            const Extent& sides = type.turns[turn];
            for_each_copies(type, sides, room, cargo.allowance, growth, [&](const Extent& copies) {
                const Extent size{copies[0] * sides[0], copies[1] * sides[1], copies[2] * sides[2]};
                const std::int32_t boxes = copies[0] * copies[1] * copies[2];
                set.blocks.push_back({size,
                                      boxes,
                                      type.volume * boxes,
                                      type.weight * boxes,
                                      static_cast<std::uint32_t>(set.needs.size()),
                                      1,
                                      {{}, {size[0], size[1]}},
                                      Block::grid,
                                      type.floor_only,
                                      index,
                                      turn,
                                      type_hash * boxes});
                set.needs.push_back({index, boxes});
                if (cargo.has_limits) {
                    set.strengths.push_back(
                        strength_of_column(type, static_cast<double>(sides[0]) * sides[1], copies[2]));
                }
                return true;
            });
        }
    }
    return set;
}

}  // namespace packlab::blocks
