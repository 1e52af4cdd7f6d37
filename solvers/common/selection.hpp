#pragma once

#include <algorithm>
#include <functional>
#include <numeric>
#include <vector>

#include "solvers/common/permutation.hpp"

namespace packlab {

/// The indices of the population, best first; the earlier of two equals comes first.
template <class Individual, class Badness>
std::vector<std::uint32_t> ranking_of(const std::vector<Individual>& population, const Badness& badness) {
    std::vector<std::uint32_t> ranking(population.size());
    std::iota(ranking.begin(), ranking.end(), 0);
    std::ranges::stable_sort(ranking, {}, [&](std::uint32_t index) { return std::invoke(badness, population[index]); });
    return ranking;
}

/// The rank of the winner between two different ranks. The better wins with the given probability.
inline std::uint32_t tournament(std::size_t ranks, double probability, Random& random) {
    const auto [better, worse] = two_indices(ranks, random);
    return random.unit() < probability ? better : worse;
}

/// Picks indices in proportion to their weights.
class Roulette {
public:
    void add(double weight) { totals_.push_back(weight + (totals_.empty() ? 0 : totals_.back())); }

    [[nodiscard]] std::size_t spin(Random& random) const {
        const double point = random.unit() * totals_.back();
        return std::upper_bound(totals_.begin(), totals_.end() - 1, point) - totals_.begin();
    }

private:
    std::vector<double> totals_;
};

}  // namespace packlab
