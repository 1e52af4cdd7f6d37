#include "solvers/auto/cuts/inserter.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/rules/tolerances.hpp"

namespace packlab::cuts {

void Inserter::include(NodeIndex loose) {
    const Node& node = forest_[loose];
    if (node.kind < 0) {
        include(node.children[0]);
        include(node.children[1]);
        return;
    }
    least_area_ = std::min(least_area_, node.area * (1 - clear_margin));
    const bool turns = kinds_[node.kind].turns.size() > 1;
    for (std::size_t axis = 0; axis < 2; ++axis) {
        least_sides_[axis] =
            std::min(least_sides_[axis], std::min(node.size[axis], node.size[turns ? 1 - axis : axis]));
    }
}

void Inserter::list_gaps_of(NodeIndex sheet) {
    work += 0.2 + 0.02 * static_cast<double>(forest_.list_gaps(sheet, least_area_, least_sides_, gaps_));
}

void Inserter::begin(std::span<const NodeIndex> sheets, std::span<const NodeIndex> loose) {
    least_area_ = INFINITY;
    least_sides_ = {max_side, max_side};
    for (const NodeIndex node : loose) {
        include(node);
    }
    gaps_.clear();
    for (const NodeIndex sheet : sheets) {
        list_gaps_of(sheet);
    }
}

bool Inserter::insert(NodeIndex loose, double tightness, double noise, Random& random) {
    const Node& node = forest_[loose];
    const std::size_t turns = node.kind >= 0 ? kinds_[node.kind].turns.size() : 1;
    const Gap* best = nullptr;
    std::size_t best_turn = 0;
    double least = INFINITY;
    for (std::size_t turn = 0; turn < turns; ++turn) {
        for (const Gap& gap : gaps_) {
            const Length along = node.size[gap.axis ^ turn];
            const Length across = node.size[1 ^ gap.axis ^ turn];
            if (along > gap.along || across > gap.across) {
                continue;
            }
            const auto step = static_cast<double>(across - gap.node_across);
            const double waste =
                step > 0 ? step * static_cast<double>(gap.node_along) : -step * static_cast<double>(along);
            // What is left of the gap is of no use if it is thin, and best if it is nothing.
            const auto rest =
                static_cast<double>(gap.along - along) * static_cast<double>(std::max(across, gap.node_across));
            const double cost =
                waste + tightness * (gap.along - along < least_sides_[gap.axis] ? 3 * rest : std::min(rest, node.area));
            if (cost < least && node.weight <= forest_.allowance_of(gap.sheet) &&
                node.stages_after(gap.axis) <= gap.stages_left) {
                if (const double noisy = cost + noise * node.area * random.unit(); noisy < least) {
                    least = noisy;
                    best = &gap;
                    best_turn = turn;
                }
            }
        }
    }
    work += 0.05 + 0.004 * static_cast<double>(turns * gaps_.size());
    if (best == nullptr) {
        return false;
    }
    if (best_turn == 1) {
        forest_.turn(loose);
    }
    const NodeIndex sheet = best->sheet;
    forest_.attach(loose, *best);
    std::erase_if(gaps_, [&](const Gap& gap) { return gap.sheet == sheet; });
    list_gaps_of(sheet);
    return true;
}

}  // namespace packlab::cuts
