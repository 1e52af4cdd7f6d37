#include "solvers/auto/stacks/row_finder.hpp"

namespace packlab::stacks {

/// Enough to fill the length, and some to choose from.
void RowFinder::gather(const Stock& stock, const Sides& room, std::size_t axis) {
    constexpr std::size_t longest_row = 200;
    constexpr int most_misfits = 80;
    candidates_.clear();
    Length rest = room[axis];
    int spares = 14;
    int misfits = 0;
    stock.visit_from(1 - axis, room[1 - axis], [&](const Piece& piece) {
        const Length length = piece.size[axis];
        if (length > room[axis]) {
            return ++misfits < most_misfits;
        }
        // Its other turn is thicker, and so may be in already.
        if (length > piece.size[1 - axis] && length <= room[1 - axis] &&
            std::ranges::any_of(candidates_, [&](const Candidate& each) { return each.piece.kind == piece.kind; })) {
            return true;
        }
        const std::int64_t copies = std::min(stock.left_of(piece.kind), room[axis] / length);
        for (std::int64_t copy = 0; copy < copies && candidates_.size() < longest_row; ++copy) {
            candidates_.push_back({piece, length, static_cast<double>(room[1 - axis] - piece.size[1 - axis])});
            rest -= rest > 0 ? length : 0;
        }
        spares -= rest <= 0 ? 1 : 0;
        return spares > 0 && candidates_.size() < longest_row;
    });
    work += 10 + misfits + 2 * std::ssize(candidates_);
}

void RowFinder::extend(std::size_t first, Length rest, double waste) {
    const auto open = static_cast<double>(rest);
    if (waste + open * thickness_ < least_waste_) {
        least_waste_ = waste + open * thickness_;
        best_path_ = path_;
    }
    for (std::size_t index = first; index < candidates_.size() && steps_left_ > 0; ++index) {
        const Candidate& next = candidates_[index];
        if (waste + open * next.shortfall >= least_waste_) {
            return;
        }
        --steps_left_;
        if (next.length <= rest && (index == first || next.piece.kind != candidates_[index - 1].piece.kind)) {
            path_.push_back(index);
            extend(index + 1, rest - next.length, waste + static_cast<double>(next.length) * next.shortfall);
            path_.pop_back();
        }
    }
}

double RowFinder::find(const Stock& stock, const Sides& room, std::size_t axis) {
    gather(stock, room, axis);
    thickness_ = static_cast<double>(room[1 - axis]);
    least_waste_ = thickness_ * static_cast<double>(room[axis]);
    best_path_.clear();
    const int steps = 150 + static_cast<int>(candidates_.size());
    steps_left_ = steps;
    extend(0, room[axis], 0);
    work += steps - steps_left_;
    row_.clear();
    for (const std::size_t index : best_path_) {
        row_.push_back(candidates_[index].piece);
    }
    return least_waste_;
}

}  // namespace packlab::stacks
