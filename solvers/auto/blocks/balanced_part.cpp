#include "solvers/auto/blocks/balanced_part.hpp"

namespace packlab::blocks {
namespace {

void add_block(const BlockTable& table, const Move& move, Mass& mass) {
    const Cargo& cargo = table.cargo();
    table.set().for_each_grid(table.block(move.rank), move.position, [&](const Block& grid, const Extent& corner) {
        const BoxType& type = cargo.types[grid.first];
        Position low{};
        Position high{};
        for (std::size_t axis = 0; axis < 2; ++axis) {
            low[axis] = corner[axis] * cargo.unit[axis];
            high[axis] = low[axis] + (grid.size[axis] - type.turns[grid.second][axis]) * cargo.unit[axis] +
                         type.real_turns[grid.second][axis];
        }
        mass.add(grid.weight, {low[0] + high[0], low[1] + high[1]}, low, high);
    });
}

}  // namespace

double keep_balanced_part(const BlockTable& table, double least_volume, Load& load) {
    Mass mass{.has_several_stops = table.cargo().has_stops};
    double volume = 0;
    std::int64_t boxes = 0;
    double misfit = 0;
    std::size_t kept = 0;
    load.volume = 0;
    load.boxes = 0;
    for (std::size_t count = 1; count <= load.moves.size(); ++count) {
        const Block& block = table.block(load.moves[count - 1].rank);
        add_block(table, load.moves[count - 1], mass);
        volume += block.volume;
        boxes += block.boxes;
        if ((volume > least_volume || count == load.moves.size()) &&
            (misfit = table.cargo().balancing.misfit_of(mass)) == 0) {
            std::tie(kept, load.volume, load.boxes) = std::tuple(count, volume, boxes);
        }
    }
    load.moves.resize(kept);
    return misfit;
}

}  // namespace packlab::blocks
