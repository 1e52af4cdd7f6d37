#include "solvers/ffdh/ffdh.hpp"

#include <bit>
#include <numeric>

#include "solvers/common/strip_pieces.hpp"

namespace packlab {
namespace {

/// The width that is free on each level, in a tree of maxima. Levels that are not begun are all free.
class FreeWidths {
public:
    FreeWidths(std::size_t levels, Length width) : leaves_(std::bit_ceil(levels)), most_(2 * leaves_, width) {}

    struct Spot {
        std::size_t level;
        Length free_before;
    };

    /// From the first level that has it.
    Spot take(Length width) {
        std::size_t node = 1;
        while (node < leaves_) {
            node = 2 * node + (most_[2 * node] >= width ? 0 : 1);
        }
        const Spot spot{node - leaves_, most_[node]};
        for (most_[node] -= width; node > 1; node /= 2) {
            most_[node / 2] = std::max(most_[node], most_[node ^ 1U]);
        }
        return spot;
    }

private:
    std::size_t leaves_;
    std::vector<Length> most_;
};

Packing pack_in_levels(const Task& task, Effort& effort) {
    const StripPieces strip(task.instance);
    Order order(strip.pieces.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{}, [&](BoxIndex box) {
        return std::pair(strip.pieces[box].height, strip.pieces[box].width);
    });
    FreeWidths free(order.size(), strip.width);
    std::vector<Length> floors{0};
    std::vector<Extent> corners(order.size());
    for (const BoxIndex box : order) {
        const auto [level, free_before] = free.take(strip.pieces[box].width);
        if (level + 1 == floors.size()) {
            floors.push_back(floors.back() + strip.pieces[box].height);
        }
        corners[box] = {strip.width - free_before, floors[level]};
    }
    effort.count_evaluations(1);
    effort.report_improvement(to_double({floors.back(), task.instance.length_places}));
    return strip.packing_at(corners);
}

}  // namespace

Solver ffdh_solver() {
    return {.name = "ffdh",
            .summary = "First fit by decreasing height, the classical level heuristic for flat pieces",
            .problems = {Problem::strip_packing},
            .constraints = {Constraint::guillotine},
            .solve = pack_in_levels,
            .beyond_limits = [](const Instance& instance) { return unless_flat("ffdh", instance); }};
}

}  // namespace packlab
