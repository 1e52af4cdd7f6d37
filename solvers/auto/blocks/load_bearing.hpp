#pragma once

#include "solvers/auto/blocks/loader.hpp"

namespace packlab::blocks {

/// Keeps `max_load` and `max_layers`. A new block's weight is passed down from column to column, by the areas of
/// contact. No block may touch one above it, since that would change the shares of weight that is already passed down.
class LoadBearing {
public:
    explicit LoadBearing(const BlockTable& table) : table_(table) {}

    /// Leaves the stacking as it was.
    bool bears(Stacking& stacking, const Move& move);

    /// The move must be one that it bears.
    void add(Stacking& stacking, const Move& move);

    /// It bears any load.
    static void add_obstacle(Stacking& stacking, const Cuboid& place);

    /// Whether the last move that it did not bear had too many layers, whatever its weight.
    bool was_too_high = false;

private:
    bool append(Stacking& stacking, const Move& move);
    bool append_grid(Stacking& stacking, const Block& grid, const Extent& corner);
    bool pass_down(Stacking& stacking, std::size_t first_new, bool commits);

    const BlockTable& table_;
    std::vector<double> weights_;  ///< Of the new columns.
    std::vector<double> added_;    ///< To the load on each column; all 0 between calls.
    std::vector<Stacking::Grid> below_;
};

}  // namespace packlab::blocks
