#pragma once

#include <array>
#include <cstddef>

namespace packlab {

/// For each mask of `Lanes` bits, the lanes that it has, in order.
template <class Index, std::size_t Lanes>
constexpr auto lane_table() {
    std::array<std::array<Index, Lanes>, std::size_t{1} << Lanes> table{};
    for (std::size_t mask = 0; mask < table.size(); ++mask) {
        for (std::size_t lane = 0, count = 0; lane < Lanes; ++lane) {
            if ((mask >> lane) % 2 == 1) {
                table[mask][count++] = static_cast<Index>(lane);
            }
        }
    }
    return table;
}

}  // namespace packlab
