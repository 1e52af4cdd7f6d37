#pragma once

#include <span>

#include "solvers/auto/stacks/row_finder.hpp"
#include "solvers/common/budget.hpp"

namespace packlab::stacks {

/// How shelves are filled. Lengths are in sides of a typical piece.
struct Habits {
    double tolerance = 0.01;  ///< The share of waste that is taken without looking further.
    double least_rest = 1;    ///< A shorter remainder is hard to fill.
    double urgency = 0.01;  ///< The share of waste that it is worth to be rid of a piece, for each unit of its length.
    double width_weight = 2;  ///< Of a piece's length across the strip, in that.
    int tries = 2;            ///< First pieces for each stack of a shelf. It halves with each stack within.
    double broad_stack = 0;   ///< The breadth of a stack that is tried if none of one piece's will do.
};

/// A band across the strip, with its pieces' positions from its own start.
struct Shelf {
    Length depth = 0;
    std::vector<Placement> placements;
};

double area_in(std::span<const Placement> pieces);

/// Fills shelves with guillotine cuts. A shelf is stacks side by side, a stack is rows, and so on. Each starts with an
/// awkward piece, and ends with pieces that fill it closely.
class Stacker {
public:
    /// `along` is the strip's open axis.
    Stacker(const std::vector<Kind>& kinds, Stock& stock, std::size_t along, Length width, double typical_side)
        : kinds_(kinds), stock_(stock), along_(along), width_(width), typical_side_(typical_side) {}

    /// Fills a shelf that starts with that piece, trims its depth, and leaves the stock as it was. Returns its cost:
    /// the share of waste, less the urgency of its pieces. If time runs out, the shelf is valid but of no use.
    double fill(Shelf& shelf, const Piece& first, const Habits& habits, const Effort& effort);

    /// Roughly the microseconds since the last call, by its own count.
    double take_work();

private:
    struct Room;

    void place(const Piece& piece, const Sides& corner);
    void undo_to(std::size_t mark);
    [[nodiscard]] double reach_of(const Sides& size) const;
    [[nodiscard]] double cost_since(std::size_t mark, double area) const;
    std::vector<Piece> first_pieces_for(const Sides& room, std::size_t most);
    void add_stack(const Piece& piece, Length length, Room& room, std::size_t axis, int tries);
    void add_row(const std::vector<Piece>& row, Room& room, std::size_t axis);
    bool advance(Room& room, std::size_t axis, int tries);
    void fill_room(Room room, std::size_t axis, int tries);

    const std::vector<Kind>& kinds_;
    Stock& stock_;
    std::size_t along_;
    Length width_;
    double typical_side_;
    RowFinder rows_;
    std::int64_t pieces_seen_ = 0;

    // Of the shelf in progress.
    Habits habits_;
    const Effort* effort_ = nullptr;
    std::vector<Placement> placed_;
    int nesting_ = 0;
};

}  // namespace packlab::stacks
