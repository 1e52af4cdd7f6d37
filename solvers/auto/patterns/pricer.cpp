#include "solvers/auto/patterns/pricer.hpp"

#include <algorithm>

namespace packlab::patterns {

bool is_one_row(const Instance& instance, const std::vector<Kind>& kinds) {
    const auto fills_section = [&](const Kind& kind) {
        return std::ranges::all_of(instance.containers, [&](const ContainerType& container) {
            const Size& room = container.size;
            return std::ranges::all_of(kind.turns, [&](const Size& turn) {
                return !fits_within(turn, room) || (2 * turn[1] > room[1] && 2 * turn[2] > room[2]);
            });
        });
    };
    return std::ranges::all_of(kinds, fills_section);
}

}  // namespace packlab::patterns
