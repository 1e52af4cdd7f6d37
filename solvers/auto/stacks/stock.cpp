#include "solvers/auto/stacks/stock.hpp"

namespace packlab::stacks {

Stock::Stock(const std::vector<Kind>& kinds, const Size& room) {
    std::vector<Piece> pieces;
    for (std::uint32_t kind = 0; kind < kinds.size(); ++kind) {
        left_.push_back(kinds[kind].count);
        for (const Size& turn : kinds[kind].turns) {
            if (fits_within(turn, room) && kinds[kind].count > 0) {
                pieces.push_back({{turn[0], turn[1]}, kind});
            }
        }
    }
    for (std::size_t axis = 0; axis < 2; ++axis) {
        Order& order = orders_[axis];
        order.pieces = pieces;
        std::ranges::stable_sort(order.pieces, std::greater{}, [&](const Piece& piece) { return piece.size[axis]; });
        order.present.resize(pieces.size() / 64 + 1);
        order.places.assign(kinds.size(), {-1, -1});
        for (std::int32_t place = 0; place < std::ssize(pieces); ++place) {
            const Piece& piece = order.pieces[place];
            order.sides.push_back(piece.size[axis]);
            order.places[piece.kind] = {place, order.places[piece.kind][0]};
        }
    }
    for (std::uint32_t kind = 0; kind < kinds.size(); ++kind) {
        flip(kind);
    }
}

void Stock::flip(std::uint32_t kind) {
    for (Order& order : orders_) {
        for (const std::int32_t place : order.places[kind]) {
            if (place >= 0) {
                order.present[place / 64] ^= std::uint64_t{1} << (place % 64);
            }
        }
    }
}

void Stock::take(std::uint32_t kind) {
    if (--left_[kind] == 0) {
        flip(kind);
    }
}

void Stock::put_back(std::uint32_t kind) {
    if (left_[kind]++ == 0) {
        flip(kind);
    }
}

}  // namespace packlab::stacks
