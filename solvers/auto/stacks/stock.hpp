#pragma once

#include <algorithm>
#include <bit>

#include "solvers/common/kinds.hpp"

namespace packlab::stacks {

using Sides = std::array<Length, 2>;

/// A kind of flat piece, turned one way.
struct Piece {
    Sides size{};
    std::uint32_t kind = 0;

    bool operator==(const Piece&) const = default;
};

/// The pieces that are still to place, in the order of each side.
class Stock {
public:
    /// Only the turns that fit the room.
    Stock(const std::vector<Kind>& kinds, const Size& room);

    void take(std::uint32_t kind);
    void put_back(std::uint32_t kind);
    [[nodiscard]] std::int64_t left_of(std::uint32_t kind) const { return left_[kind]; }

    /// Whether some piece is no longer than that along the axis.
    [[nodiscard]] bool has_within(std::size_t axis, Length most) const {
        bool has_one = false;
        visit_from(axis, most, [&](const Piece& /*piece*/) { return !(has_one = true); });
        return has_one;
    }

    /// Calls visit(piece) by falling side along the axis, from `most` down, for as long as it returns true.
    template <class Visit>
    void visit_from(std::size_t axis, Length most, const Visit& visit) const {
        const Order& order = orders_[axis];
        const std::size_t first = std::ranges::lower_bound(order.sides, most, std::greater{}) - order.sides.begin();
        std::uint64_t wanted = ~std::uint64_t{0} << (first % 64);
        for (std::size_t word = first / 64; word < order.present.size(); ++word, wanted = ~std::uint64_t{0}) {
            for (std::uint64_t bits = order.present[word] & wanted; bits != 0; bits &= bits - 1) {
                if (!visit(order.pieces[64 * word + std::countr_zero(bits)])) {
                    return;
                }
            }
        }
    }

private:
    struct Order {
        std::vector<Piece> pieces;
        std::vector<Length> sides;
        std::vector<std::uint64_t> present;               ///< A bit for each piece.
        std::vector<std::array<std::int32_t, 2>> places;  ///< Of each kind's turns; -1 for none.
    };

    void flip(std::uint32_t kind);

    std::array<Order, 2> orders_;
    std::vector<std::int64_t> left_;
};

}  // namespace packlab::stacks
