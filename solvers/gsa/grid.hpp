#pragma once

#include <memory>

#include "solvers/common/budget.hpp"
#include "solvers/gsa/cell.hpp"

namespace packlab::gsa {

/// The torus of cells, wherever it runs. `start` and `iterate` return the least height that any cell has met.
class Grid {
public:
    virtual ~Grid() = default;

    /// Draws every cell anew. The steps key the random streams, so no two calls may share one.
    virtual Length start(std::uint64_t step) = 0;
    virtual Length iterate(std::uint64_t step, Iteration iteration) = 0;

    /// That of the first cell that has met the least height.
    virtual std::vector<Record> best() = 0;

    /// Optional: with it, a processor's grid ends a long step when time runs out, and then sets `is_cut_short`.
    const Effort* deadline = nullptr;
    bool is_cut_short = false;
};

// A grid keeps the rules' pointer to the pieces.
std::unique_ptr<Grid> plain_grid(const Rules& rules);
std::unique_ptr<Grid> tuned_grid(const Rules& rules, int threads);

inline std::size_t best_cell(const std::vector<CellState>& states) {
    return std::ranges::min_element(states, {}, &CellState::best_height) - states.begin();
}

}  // namespace packlab::gsa
