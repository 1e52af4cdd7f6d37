#include "solvers/auto/blocks/bearing.hpp"

#include "solvers/rules/support.hpp"

namespace packlab::blocks {

void Bearing::survey(const Load& load, const Cuboid& space) {
    tops_.clear();
    const auto add_within_space = [&](Rectangle top, const Extent& corner) {
        for (std::size_t axis = 0; axis < 2; ++axis) {
            top.low[axis] = std::max(top.low[axis] + corner[axis], space.low[axis]);
            top.high[axis] = std::min(top.high[axis] + corner[axis], space.high[axis]);
        }
        if (top.low[0] < top.high[0] && top.low[1] < top.high[1]) {
            tops_.push_back(top);
        }
    };
    for (const auto& [low, high] : table_.cargo().obstacles) {
        if (high[2] == space.low[2]) {
            add_within_space({{low[0], low[1]}, {high[0], high[1]}}, {});
        }
    }
    const std::int32_t* const heights = load.obstacles.column(5) + load.first_block();
    for (std::size_t index = 0; index < load.moves.size(); ++index) {
        if (heights[index] == space.low[2]) {
            add_within_space(table_.block(load.moves[index].rank).top, load.moves[index].position);
        }
    }
}

std::int64_t Bearing::area_borne(const Rectangle& base) const {
    std::int64_t area = 0;
    for (const Rectangle& top : tops_) {
        const auto overlap = [&](std::size_t axis) {
            return std::max(0, std::min(top.high[axis], base.high[axis]) - std::max(top.low[axis], base.low[axis]));
        };
        area += std::int64_t{overlap(0)} * overlap(1);
    }
    return area;
}

bool Bearing::bears(const Block& block, const Extent& position) const {
    const Decimal support = table_.cargo().support;
    bool is_borne = true;
    table_.set().for_each_grid(block, position, [&](const Block& grid, const Extent& corner) {
        const auto [x0, y0, z] = corner;
        const Rectangle base{{x0, y0}, {x0 + grid.size[0], y0 + grid.size[1]}};
        if (z != position[2] || !is_borne || area_borne(base) == std::int64_t{grid.size[0]} * grid.size[1]) {
            return;
        }
        const Extent& box = table_.cargo().types[grid.first].turns[grid.second];
        for (std::int32_t x = x0; x < base.high[0] && is_borne; x += box[0]) {
            for (std::int32_t y = y0; y < base.high[1] && is_borne; y += box[1]) {
                is_borne = rules::is_supported(area_borne({{x, y}, {x + box[0], y + box[1]}}), Volume{box[0]} * box[1],
                                               support);
            }
        }
    });
    return is_borne;
}

}  // namespace packlab::blocks
