#pragma once

// Skyline: flat pieces in a strip, with any cuts (after Wei, Hu, Leung and Zhang, 2017). The lowest gap gets the piece
// that fits it best, and of equally good ones the first in an order. Simulated annealing swaps pieces in that order, so
// that more of them stay within a length that would be a record.
//
// Invariant: every piece stands on the skyline, so none overlaps another.

#include "model/random.hpp"
#include "solvers/auto/skyline/side_sets.hpp"
#include "solvers/common/budget.hpp"
#include "solvers/common/kinds.hpp"

namespace packlab::skyline {

class Skyline {
public:
    /// `axis` is the open one. The kinds must outlive it.
    Skyline(const std::vector<Kind>& kinds, const ContainerType& strip, std::size_t axis);

    /// Works for roughly that many microseconds, or until all pieces lie within less than `length`. Then it returns
    /// their layout, whose placements name kinds.
    std::optional<std::vector<Placement>> search(Length length, double more_work, Random& random, const Effort& effort);

    double work = 0;

private:
    struct Segment {
        Length start = 0;
        Length width = 0;
        Length height = 0;
    };

    void restart(Random& random);
    void swap(std::size_t first, std::size_t second);

    /// What the pieces that are left out cost. It gives up once that must exceed `most_cost`.
    double build(double most_cost, std::vector<Placement>* layout);
    [[nodiscard]] std::size_t best_for(const Segment& gap, Length left, Length right) const;
    [[nodiscard]] Length least_side(std::size_t side);
    void raise(std::size_t index, Length width, Length height, bool is_at_left);

    const std::vector<Kind>& kinds_;
    std::size_t axis_;
    Length width_;
    Length unit_ = 0;  ///< Of all heights.
    double area_ = 0;
    std::vector<double> costs_;  ///< Of leaving out a piece of each kind.
    double all_costs_ = 0;
    std::size_t turns_ = 1;  ///< Each piece has that many slots, in the order's place.

    std::vector<std::uint32_t> order_;  ///< The kind of each piece.
    std::array<SideSets, 2> sides_;     ///< Of the slots: their widths and their heights.
    Length goal_ = 0;
    double cost_ = 0;
    double builds_left_ = 0;

    // Of the layout in hand.
    std::vector<std::uint64_t> waiting_;
    std::vector<Segment> segments_;
    std::array<std::size_t, 2> least_ranks_{};
    Length narrowest_ = 0;
    Length lowest_ = 0;
};

}  // namespace packlab::skyline
