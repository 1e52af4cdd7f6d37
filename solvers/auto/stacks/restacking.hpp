#pragma once

// Stacks: for guillotine strips of many pieces. A strip is shelves, a shelf is stacks, a stack is rows, and so on; each
// ends with a row that branch and bound picks from the pieces of nearly the right thickness. The more wasteful shelves
// are emptied and filled anew, again and again.
//
// Invariant: between two steps every piece is in one shelf, and every shelf can be cut by guillotine.

#include "model/random.hpp"
#include "solvers/auto/bins/fleet.hpp"
#include "solvers/auto/stacks/stacker.hpp"

namespace packlab::stacks {

/// Ruin and recreate by whole shelves, for a guillotine strip of many pieces. Its placements name kinds.
class Restacking {
public:
    explicit Restacking(const bins::Fleet& fleet);
    Restacking(const Restacking&) = delete;
    Restacking& operator=(const Restacking&) = delete;

    /// Goes on from this layout of every piece. An attempt in progress is given up.
    void start(const Bin& bin);

    /// Fills one shelf on trial. Returns roughly the microseconds that it took.
    double step(Random& random, const Effort& effort);

    [[nodiscard]] bool is_between_attempts() const { return count_left_ == 0; }

    /// Of the current layout, which never gets longer.
    [[nodiscard]] Length length() const { return length_; }
    [[nodiscard]] Bin bin() const;

private:
    void keep(Shelf shelf);
    void ruin(Random& random);
    void begin_attempt(Random& random);
    void vary_habits(Habits& habits, Random& random) const;
    void adopt_draft();
    void try_to_close(const Piece& first, Length least, Random& random, const Effort& effort);
    void try_a_depth(const Piece& first, Length needed, Random& random, const Effort& effort);

    const bins::Fleet& fleet_;
    std::size_t along_;
    Length width_;
    double typical_side_;
    std::vector<Piece> by_depth_;  ///< Each kind as it lies lowest; the deepest first.
    Stock stock_;
    Stacker stacker_;
    std::vector<Shelf> shelves_;
    Length length_ = 0;
    std::int64_t attempts_ = 0;

    // Of the attempt in progress.
    Habits habits_;
    double usual_depth_ = 8;  ///< In sides of a typical piece.
    int depths_to_try_ = 1;   ///< For each shelf.
    std::vector<Shelf> draft_;
    Length draft_length_ = 0;
    std::int64_t count_left_ = 0;
    double area_left_ = 0;
    std::size_t deepest_ = 0;  ///< The kinds before it in `by_depth_` are placed.

    // Of its next shelf.
    std::int64_t closings_left_ = 0;  ///< Each try at a last shelf uses up as many as the pieces that it misses.
    int depths_tried_ = 0;
    Shelf best_shelf_;
    double least_cost_ = 0;
};

}  // namespace packlab::stacks
