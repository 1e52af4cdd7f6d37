#pragma once

#include <memory>

#include "solvers/auto/blocks/block_table.hpp"
#include "solvers/auto/blocks/cuboids.hpp"
#include "solvers/common/budget.hpp"

namespace packlab::blocks {

/// A block in its place.
struct Move {
    std::int32_t rank = 0;
    Extent position{};
    float score = 0;  ///< When it was chosen.
};

/// How the weight of a load reaches the floor, column of equal boxes by column. See LoadBearing.
struct Stacking {
    struct Grid {
        Cuboid place;
        std::array<std::int32_t, 2> box;  ///< The sides of a column.
        std::int32_t first_column;        ///< They go along y, and then along x.
        std::int32_t columns_along_y;
    };

    struct Column {
        double spare;  ///< The weight that its top can still take; negative if nothing may stand on it.
        std::int32_t first_contact;
        std::int32_t end_contact;
        std::int32_t type = -1;
        std::int32_t layers = 0;  ///< Of its own type, from its top down.
    };

    struct Contact {
        std::int32_t below;
        double share;
    };

    std::vector<Grid> grids;
    std::vector<Column> columns;  ///< Each comes after those that it stands on.
    std::vector<Contact> contacts;
};

/// A container on its way to being full.
struct Load {
    Cuboids spaces;     ///< The maximal empty ones that may still take a block. The least key is the next to fill.
    Cuboids obstacles;  ///< The six walls, the cargo's obstacles, and then the block of each move.
    std::vector<Move> moves;
    std::vector<Chunk> available;
    std::vector<std::int32_t> left;  ///< By type.
    double volume = 0;
    std::int64_t boxes = 0;
    Weight allowance = 0;
    mutable Stacking stacking;  ///< With limits. A block is tried on it and taken off again.

    // Only if it has stops, which are loaded one after another.
    std::size_t stop = 0;  ///< Among the table's.
    std::int64_t boxes_left_for_stop = 0;
    std::size_t first_move_of_stop = 0;

    static constexpr int walls = 6;

    /// The place of the first move's block among the obstacles.
    [[nodiscard]] int first_block() const { return obstacles.count - static_cast<int>(moves.size()); }
};

/// How blocks get their support.
enum class Footing {
    none,        ///< They need none.
    whole,       ///< A space reaches no farther than what bears it.
    overhanging  ///< A block starts at a corner of what bears it, and each of its boxes is checked.
};

/// How a load is built.
struct Style {
    Extent room{};  ///< At most the cargo's.
    Footing footing = Footing::none;
    std::array<bool, 3> from_both_ends{true, true, true};
    std::array<float, 3> distance_weights{1, 1, 1};  ///< The space nearest a corner is filled first.
    float size_weight = 0;  ///< Its sides, up to twice a typical box's, add this share to that distance.

    // A neighbour covers a face the less, the more of a tolerance lies between them.
    float nearness = 0;  ///< The tolerance as a share of the block's side,
    float slack = 0;     ///< plus this share of a typical box's.

    float far_weight = 1;                       ///< Of the faces away from the space's corner.
    float bare_cover = 0;                       ///< What an uncovered face counts.
    float top_weight = 1;                       ///< Of the top and the base.
    std::array<float, 3> step_penalties{};      ///< For not ending where a neighbour does,
    float step_tolerance = 1;                   ///< within this share of a typical box's side.
    float waste_weight = 1;                     ///< Of the part of the space that the block makes useless.
    int most_judged = INT32_MAX;                ///< Blocks for one space, by falling worth.
    std::array<float, 3> gap_weights{1, 1, 1};  ///< On the waste along each axis.
    float waste_fade = 0;      ///< The share of the waste's weight by which it falls from an empty room to a full one.
    float tower_weight = 0;    ///< On the room above a block that is lost because boxes do not fit its top well.
    float fit_weight = 0;      ///< In a beam: what it counts, beside the fill, that a load's blocks sit well.
    bool skips_stops = false;  ///< A beam also tries to leave out the rest of a stop, to make room for the next.
    std::optional<Span> bay;   ///< The load keeps to it, so that it can be moved as a whole.
};

/// Builds loads. A block's score in a space is its worth, times the fourth power of the share of its surface that is
/// covered, times the share of the space that stays usable (Araya, Guerrero and Nuñez), less a penalty for steps.
/// Each thread needs its own.
class Loader {
public:
    virtual ~Loader() = default;

    virtual void start(Load& load) = 0;

    /// The best blocks for the next space, the best first. None once the load is finished.
    virtual void propose(Load& load, std::size_t most, std::vector<Move>& moves) = 0;

    virtual void place(Load& load, const Move& move) = 0;

    /// Places the best block again and again. False if time ran out first.
    virtual bool finish(Load& load, const Effort& effort) = 0;
};

/// Both must outlive it. Every instruction set gives the same loads.
std::unique_ptr<Loader> make_loader(const BlockTable& table, const Style& style);

std::vector<StowedBox> boxes_of(const BlockTable& table, const std::vector<Move>& moves);

}  // namespace packlab::blocks
