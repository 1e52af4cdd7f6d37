#include "solvers/auto/blocks/layered.hpp"

#include <algorithm>

#include "solvers/auto/tables/pallet.hpp"

namespace packlab::blocks {
namespace {

using Tiles = std::vector<tables::Pallet::Tile>;

/// None unless it beats every layer that joined grids can make.
Tiles pinwheel_of(const Extent& turn, const Extent& room, const Effort& effort) {
    using enum tables::Pallet::Partition;
    constexpr std::int64_t most_steps = 50'000;
    const tables::Pallet::Sides floor{room[0], room[1]};
    tables::Pallet pallet({turn[0], turn[1]}, floor);
    if (!pallet.is_usable()) {
        return {};
    }
    pallet.improve(floor, two_blocks, most_steps, effort);
    const int by_cuts = pallet.count(floor);
    pallet.improve(floor, five_blocks, most_steps, effort);
    return pallet.count(floor) > by_cuts ? pallet.layout(floor) : Tiles{};
}

void add_stack(BlockSet& set, const Cargo& cargo, std::uint32_t index, const Tiles& tiles, std::int32_t thickness,
               std::int32_t layers) {
    const BoxType& type = cargo.types[index];
    const auto boxes = static_cast<std::int32_t>(tiles.size()) * layers;
    Block stack{.size = {0, 0, thickness * layers},
                .boxes = boxes,
                .volume = type.volume * boxes,
                .weight = type.weight * boxes,
                .first_need = static_cast<std::uint32_t>(set.needs.size()),
                .need_count = 1,
                .axis = Block::layered,
                .needs_floor = type.floor_only,
                .first = static_cast<std::uint32_t>(set.columns.size()),
                .second = static_cast<std::uint32_t>(tiles.size())};
    for (const auto& [position, size] : tiles) {
        const Extent at{static_cast<std::int32_t>(position[0]), static_cast<std::int32_t>(position[1])};
        const Extent box{static_cast<std::int32_t>(size[0]), static_cast<std::int32_t>(size[1]), thickness};
        const auto turn = static_cast<std::uint32_t>(std::ranges::find(type.turns, box) - type.turns.begin());
        set.columns.emplace_back(Block{.size = {box[0], box[1], stack.size[2]},
                                       .boxes = layers,
                                       .weight = type.weight * layers,
                                       .first = index,
                                       .second = turn},
                                 at);
        stack.top = {{at[0], at[1]}, {at[0] + box[0], at[1] + box[1]}};
        stack.size = {std::max(stack.size[0], stack.top.high[0]), std::max(stack.size[1], stack.top.high[1]),
                      stack.size[2]};
    }
    set.blocks.push_back(stack);
    set.needs.push_back({index, boxes});
    if (cargo.has_limits) {
        set.strengths.push_back(
            strength_of_column(type, static_cast<double>(volume_of({tiles[0].size[0], tiles[0].size[1], 1})), layers));
    }
}

}  // namespace

void add_layered_blocks(BlockSet& set, const Cargo& cargo, const Effort& effort) {
    constexpr double most_in_a_layer = 60;
    constexpr std::int32_t most_layers = 50;
    const double floor = static_cast<double>(cargo.room[0]) * cargo.room[1];
    for (std::uint32_t index = 0; index < cargo.types.size() && !cargo.is_guillotine && !cargo.is_flat; ++index) {
        const BoxType& type = cargo.types[index];
        for (const Extent& turn : type.turns) {
            const double most = floor / turn[0] / turn[1];
            if (turn[0] >= turn[1] || most > most_in_a_layer || type.count < 1.5 * most ||
                std::ranges::count(type.turns, Extent{turn[1], turn[0], turn[2]}) == 0) {
                continue;
            }
            const Tiles tiles = pinwheel_of(turn, cargo.room, effort);
            const auto is_possible = [&](std::int64_t layers) {
                const std::int64_t boxes = layers * std::ssize(tiles);
                return boxes > 0 && boxes <= type.count && layers * turn[2] <= cargo.room[2] &&
                       boxes * type.weight <= cargo.allowance && layers <= type.most_in_a_column();
            };
            for (std::int32_t layers = 1; layers <= most_layers && is_possible(layers); ++layers) {
                add_stack(set, cargo, index, tiles, turn[2], layers);
            }
        }
    }
}

}  // namespace packlab::blocks
