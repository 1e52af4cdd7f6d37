#pragma once

#include "model/random.hpp"
#include "solvers/brkga/decoder.hpp"

namespace packlab::brkga {

/// Places in a population whose elites come first.
struct Parents {
    std::size_t elite = 0;
    std::size_t other = 0;
};

inline Parents draw_parents(std::size_t size, std::size_t elites, bool other_may_be_elite, Random& random) {
    const std::size_t first_other = other_may_be_elite ? 0 : elites;
    const std::size_t elite = random.below(static_cast<std::uint32_t>(elites));
    return {elite, first_other + random.below(static_cast<std::uint32_t>(size - first_other))};
}

/// Biased uniform crossover. Each key comes in as the draw that decides which parent gives it.
inline void cross(std::span<Key> keys, const Key* elite, const Key* other, std::uint32_t inherit_below) {
    for (std::size_t i = 0; i < keys.size(); ++i) {
        const Key from_elite = elite[i];
        const Key from_other = other[i];
        keys[i] = keys[i] < inherit_below ? from_elite : from_other;
    }
}

}  // namespace packlab::brkga
