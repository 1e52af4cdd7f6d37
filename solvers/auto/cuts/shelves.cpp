#include "solvers/auto/cuts/shelves.hpp"

#include <algorithm>
#include <map>

namespace packlab::cuts {

Bin shelves_of(const Instance& instance, const std::vector<Kind>& kinds) {
    const Size& room = instance.containers.front().size;
    const std::size_t along = open_axis(instance);
    const std::size_t across = 1 - along;
    Bin bin;
    for (std::size_t index = 0; index < kinds.size(); ++index) {
        const Size size = std::ranges::min(
            kinds[index].turns, {}, [&](const Size& turn) { return std::pair(!fits_within(turn, room), turn[along]); });
        bin.placements.insert(bin.placements.end(), kinds[index].count, {index, {}, size});
    }
    std::ranges::stable_sort(bin.placements, std::greater{}, [&](const Placement& each) { return each.size[along]; });
    std::multimap<Length, Length> shelves;  // Where each starts, by the width that it has left.
    Length top = 0;
    for (Placement& piece : bin.placements) {
        auto shelf = shelves.lower_bound(piece.size[across]);
        if (shelf == shelves.end()) {
            shelf = shelves.emplace(room[across], top);
            top += piece.size[along];
        }
        auto taken = shelves.extract(shelf);
        piece.position[along] = taken.mapped();
        piece.position[across] = room[across] - taken.key();
        taken.key() -= piece.size[across];
        shelves.insert(std::move(taken));
    }
    return bin;
}

}  // namespace packlab::cuts
