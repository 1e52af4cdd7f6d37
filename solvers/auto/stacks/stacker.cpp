#include "solvers/auto/stacks/stacker.hpp"

#include <numeric>
#include <tuple>
#include <utility>

namespace packlab::stacks {
namespace {

// Of rooms within rooms. Each choice multiplies the work of those within it.
constexpr int deepest_broad_stack = 5;
constexpr int deepest_stack = 10;
constexpr int deepest_room = 100;

}  // namespace

struct Stacker::Room {
    Sides corner{};
    Sides size{};

    [[nodiscard]] double area() const { return static_cast<double>(size[0]) * static_cast<double>(size[1]); }

    /// Cuts that length off its start, and returns it.
    Room cut(std::size_t axis, Length length) {
        Room first = *this;
        first.size[axis] = length;
        corner[axis] += length;
        size[axis] -= length;
        return first;
    }
};

double area_in(std::span<const Placement> pieces) {
    return std::accumulate(pieces.begin(), pieces.end(), 0.0, [](double sum, const Placement& piece) {
        return sum + static_cast<double>(piece.size[0]) * static_cast<double>(piece.size[1]);
    });
}

void Stacker::place(const Piece& piece, const Sides& corner) {
    placed_.push_back({piece.kind, {corner[0], corner[1], 0}, {piece.size[0], piece.size[1], 1}});
    stock_.take(piece.kind);
}

void Stacker::undo_to(std::size_t mark) {
    for (; placed_.size() > mark; placed_.pop_back()) {
        stock_.put_back(static_cast<std::uint32_t>(placed_.back().item));
    }
}

double Stacker::reach_of(const Sides& size) const {
    return std::max(static_cast<double>(size[along_]), habits_.width_weight * static_cast<double>(size[1 - along_]));
}

/// Of the pieces from the mark on, which take up that area.
double Stacker::cost_since(std::size_t mark, double area) const {
    double worth = 0;
    for (const Placement& piece : std::span(placed_).subspan(mark)) {
        worth += kinds_[piece.item].volume *
                 (1 + habits_.urgency * reach_of({piece.size[0], piece.size[1]}) / typical_side_);
    }
    return 1 - worth / area;
}

/// The longest along each axis, and the longest that leave no awkward rest; by falling reach.
std::vector<Piece> Stacker::first_pieces_for(const Sides& room, std::size_t most) {
    constexpr int most_misfits = 200;
    const auto least_rest = static_cast<Length>(habits_.least_rest * typical_side_);
    const auto suits = [&](const Piece& piece, std::size_t axis) {
        const Length rest = room[axis] - piece.size[axis];
        return rest >= least_rest ||
               (rest >= 0 && static_cast<double>(rest) <= habits_.tolerance * static_cast<double>(room[axis]));
    };
    std::vector<Piece> pieces;
    for (std::size_t axis = 0; axis < 2; ++axis) {
        for (const Length longest : {room[axis], room[axis] - least_rest}) {
            const std::size_t wanted = pieces.size() + most;
            int misfits = 0;
            stock_.visit_from(axis, longest, [&](const Piece& piece) {
                ++pieces_seen_;
                if (suits(piece, 0) && suits(piece, 1)) {
                    pieces.push_back(piece);
                    return pieces.size() < wanted;
                }
                return suits(piece, axis) && ++misfits < most_misfits;
            });
        }
    }
    const auto rank_of = [&](const Piece& piece) {
        return std::tuple(reach_of(piece.size), piece.kind, piece.size[0]);
    };
    std::ranges::sort(pieces, std::greater{}, rank_of);
    pieces.erase(std::unique(pieces.begin(), pieces.end()), pieces.end());
    pieces.resize(std::min(pieces.size(), most));
    return pieces;
}

/// Cuts that length off the room, and fills it, starting with the piece.
void Stacker::add_stack(const Piece& piece, Length length, Room& room, std::size_t axis, int tries) {
    Room stack = room.cut(axis, length);
    Room row = stack.cut(1 - axis, piece.size[1 - axis]);
    place(piece, row.cut(axis, piece.size[axis]).corner);
    fill_room(row, axis, tries / 2);
    fill_room(stack, 1 - axis, tries / 2);
}

/// Adds the best stack, or a whole row if that is better. False if no piece fits.
bool Stacker::advance(Room& room, std::size_t axis, int tries) {
    const double waste = rows_.find(stock_, room.size, axis);
    const std::vector<Piece> row = rows_.row();
    if (row.empty()) {
        return false;
    }
    const std::size_t mark = placed_.size();
    for (const Piece& piece : row) {
        place(piece, {});
    }
    double least_cost = cost_since(mark, room.area());
    undo_to(mark);
    std::vector<Placement> best;
    Length best_length = 0;
    const auto is_close_enough = [&](const Piece& piece, Length length) {
        Room rest = room;
        add_stack(piece, length, rest, axis, tries);
        const double area = room.area() - (stock_.has_within(axis, rest.size[axis]) ? rest.area() : 0);
        if (const double cost = cost_since(mark, area); cost < least_cost) {
            least_cost = cost;
            best.assign(placed_.begin() + static_cast<std::ptrdiff_t>(mark), placed_.end());
            best_length = length;
        }
        const double filled = area_in(std::span(placed_).subspan(mark));
        undo_to(mark);
        return filled >= (1 - habits_.tolerance) * area;
    };
    if (waste > 3 * habits_.tolerance * room.area() && nesting_ <= deepest_stack) {
        const std::vector<Piece> firsts = first_pieces_for(room.size, std::max(1, tries));
        const bool is_done =
            std::ranges::any_of(firsts, [&](const Piece& piece) { return is_close_enough(piece, piece.size[axis]); });
        const auto broad = static_cast<Length>(habits_.broad_stack * typical_side_);
        const Length length = room.size[axis] < 2 * broad ? room.size[axis] : broad;
        if (!is_done && !firsts.empty() && nesting_ <= deepest_broad_stack &&
            2 * length > 3 * firsts.front().size[axis]) {
            is_close_enough(firsts.front(), length);
        }
    }
    for (const Placement& each : best) {
        stock_.take(static_cast<std::uint32_t>(placed_.emplace_back(each).item));
    }
    if (best.empty()) {
        add_row(row, room, axis);
    }
    room.cut(axis, best_length);
    return true;
}

/// Cuts the row's length off the room. Other pieces may find room beside the thinner ones.
void Stacker::add_row(const std::vector<Piece>& row, Room& room, std::size_t axis) {
    std::vector<Room> gaps;
    for (const Piece& piece : row) {
        place(piece, gaps.emplace_back(room.cut(axis, piece.size[axis])).cut(1 - axis, piece.size[1 - axis]).corner);
    }
    for (const Room& gap : gaps) {
        fill_room(gap, axis, 0);
    }
}

void Stacker::fill_room(Room room, std::size_t axis, int tries) {
    ++nesting_;
    for (bool goes_on = nesting_ <= deepest_room; goes_on;) {
        goes_on = stock_.has_within(0, room.size[0]) && stock_.has_within(1, room.size[1]) &&
                  !effort_->is_out_of_time() && advance(room, axis, tries);
    }
    --nesting_;
}

double Stacker::fill(Shelf& shelf, const Piece& first, const Habits& habits, const Effort& effort) {
    habits_ = habits;
    effort_ = &effort;
    Room room;
    room.size[along_] = shelf.depth;
    room.size[1 - along_] = width_;
    add_stack(first, first.size[1 - along_], room, 1 - along_, habits.tries);
    fill_room(room, 1 - along_, habits.tries);
    shelf.placements = placed_;
    shelf.depth = length_used({0, placed_}, along_);
    const double cost = cost_since(0, static_cast<double>(shelf.depth) * static_cast<double>(width_));
    undo_to(0);
    return cost;
}

double Stacker::take_work() {
    return 0.018 * static_cast<double>(std::exchange(rows_.work, 0) + std::exchange(pieces_seen_, 0));
}

}  // namespace packlab::stacks
