#pragma once

#include "solvers/auto/stacks/stock.hpp"

namespace packlab::stacks {

/// Finds pieces of nearly a room's thickness whose lengths add up to nearly its length, by branch and bound.
class RowFinder {
public:
    /// The best row along the axis that it finds in a few steps, and its waste. With no row, that is the room's area.
    double find(const Stock& stock, const Sides& room, std::size_t axis);

    [[nodiscard]] const std::vector<Piece>& row() const { return row_; }

    std::int64_t work = 0;  ///< The pieces that it has looked at.

private:
    struct Candidate {
        Piece piece;
        Length length;
        double shortfall;  ///< In thickness.
    };

    void gather(const Stock& stock, const Sides& room, std::size_t axis);
    void extend(std::size_t first, Length rest, double waste);

    std::vector<Candidate> candidates_;
    std::vector<std::size_t> path_;
    std::vector<std::size_t> best_path_;
    std::vector<Piece> row_;
    double thickness_ = 0;
    double least_waste_ = 0;
    int steps_left_ = 0;
};

}  // namespace packlab::stacks
