#include "solvers/auto/joining/opening.hpp"

#include <algorithm>

#include "solvers/rules/contacts.hpp"

namespace packlab::joining {
namespace {

/// Sorts the pieces, and returns where each run of them between two cuts across that axis starts.
std::vector<std::ptrdiff_t> slices_of(std::vector<Placement>& pieces, std::size_t axis) {
    std::ranges::stable_sort(pieces, {}, [&](const Placement& piece) { return piece.position[axis]; });
    std::vector<std::ptrdiff_t> starts;
    Length reach = 0;
    for (const Placement& piece : pieces) {
        starts.insert(starts.end(), piece.position[axis] >= reach ? 1 : 0, &piece - pieces.data());
        reach = std::max(reach, rules::end_of(piece, axis));
    }
    return starts;
}

}  // namespace

Opening opening_in(std::vector<Placement> pieces, const Size& sheet, double most_area, Random& random) {
    Opening opening{.room = sheet};
    while (pieces.size() > 1 && (opening.kept.empty() || static_cast<double>(volume_of(opening.room)) > most_area)) {
        std::size_t axis = random.below(2);
        std::vector<std::ptrdiff_t> starts = slices_of(pieces, axis);
        if (starts.size() == 1) {
            starts = slices_of(pieces, axis = 1 - axis);
        }
        const std::size_t chosen = random.below(static_cast<std::uint32_t>(starts.size()));
        const auto first = pieces.begin() + starts[chosen];
        const auto last = chosen + 1 < starts.size() ? pieces.begin() + starts[chosen + 1] : pieces.end();
        Position start = first->position;
        Length thickness = 0;
        for (auto piece = first; piece != last; ++piece) {
            start[1 - axis] = std::min(start[1 - axis], piece->position[1 - axis]);
            thickness = std::max(thickness, rules::end_of(*piece, axis) - start[axis]);
        }
        for (auto piece = first; piece != last; ++piece) {
            Position& position = opening.kept.emplace_back(*piece).position;
            position = {position[0] - start[0] + opening.corner[0], position[1] - start[1] + opening.corner[1], 0};
        }
        std::for_each(last, pieces.end(), [&](Placement& later) { later.position[axis] -= thickness; });
        pieces.erase(first, last);
        opening.corner[axis] += thickness;
        opening.room[axis] -= thickness;
    }
    return opening;
}

}  // namespace packlab::joining
