#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "model/random.hpp"

namespace packlab {

struct IndexPair {
    std::uint32_t first;
    std::uint32_t last;
};

/// Two different indices below `size`, the smaller first. Needs size >= 2.
PACKLAB_HOST_DEVICE inline IndexPair two_indices(std::size_t size, Random& random) {
    const std::uint32_t first = random.below(static_cast<std::uint32_t>(size));
    const std::uint32_t other = random.below(static_cast<std::uint32_t>(size - 1));
    return other < first ? IndexPair{other, first} : IndexPair{first, other + 1};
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

/// Davis's order crossover of two permutations of 0 to n - 1. The child keeps `keeper`'s genes from `cuts.first` up to
/// but without `cuts.last`, and takes the others in `donor`'s order, going round from there. It also keeps the first
/// `frozen` genes, which must end at or before the first cut.
inline void order_crossover(const std::vector<std::uint32_t>& keeper, const std::vector<std::uint32_t>& donor,
                            IndexPair cuts, std::size_t frozen, std::vector<std::uint32_t>& child) {
    const std::size_t size = keeper.size();
    std::vector<char> is_kept(size);
    for (std::size_t i = 0; i < cuts.last; ++i) {
        is_kept[keeper[i]] = i < frozen || i >= cuts.first ? 1 : 0;
    }
    child = keeper;
    std::size_t to = cuts.last;
    for (std::size_t from = cuts.last; from < cuts.last + size; ++from) {
        const std::uint32_t gene = donor[from < size ? from : from - size];
        if (is_kept[gene] == 0) {
            to = to == size ? frozen : to;
            child[to++] = gene;
        }
    }
}

}  // namespace packlab
