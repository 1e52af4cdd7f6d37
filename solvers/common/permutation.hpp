#pragma once

#include <algorithm>
#include <utility>

#include "model/random.hpp"

namespace packlab {

/// Two different indices below `size`, the smaller first. Needs size >= 2.
inline std::pair<std::uint32_t, std::uint32_t> two_indices(std::size_t size, Random& random) {
    const std::uint32_t first = random.below(static_cast<std::uint32_t>(size));
    const std::uint32_t other = random.below(static_cast<std::uint32_t>(size - 1));
    return other < first ? std::pair(other, first) : std::pair(first, other + 1);
}

template <class Sequence>
void swap_two(Sequence& sequence, Random& random) {
    if (sequence.size() >= 2) {
        const auto [first, last] = two_indices(sequence.size(), random);
        std::swap(sequence[first], sequence[last]);
    }
}

template <class Sequence>
void reverse_range(Sequence& sequence, Random& random) {
    if (sequence.size() >= 2) {
        const auto [first, last] = two_indices(sequence.size(), random);
        std::reverse(sequence.begin() + first, sequence.begin() + last + 1);
    }
}

}  // namespace packlab
