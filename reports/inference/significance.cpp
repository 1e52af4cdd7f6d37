#include "reports/inference/significance.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "reports/inference/distributions.hpp"
#include "reports/inference/statistics.hpp"

namespace packlab::reports {
namespace {

std::vector<std::size_t> rising_order_of(const std::vector<double>& values) {
    std::vector<std::size_t> order(values.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t index) { return values[index]; });
    return order;
}

/// The probability that the ranks that get a plus sign, each by a coin's toss, add up to at least `sum`.
double chance_of_at_least(double sum, const std::vector<double>& ranks) {
    if (ranks.size() > most_exact_pairs) {
        const double centre = std::accumulate(ranks.begin(), ranks.end(), 0.0) / 2;
        const double variance = std::inner_product(ranks.begin(), ranks.end(), ranks.begin(), 0.0) / 4;
        return normal_tail((sum - centre) / std::sqrt(variance));
    }
    // By twice the sum, since a shared rank may end in a half.
    std::vector<double> chances(ranks.size() * (ranks.size() + 1) + 1);
    chances.front() = 1;
    for (const double rank : ranks) {
        const auto step = static_cast<std::size_t>(2 * rank);
        for (std::size_t total = chances.size(); total-- > 0;) {
            chances[total] = (chances[total] + (total >= step ? chances[total - step] : 0)) / 2;
        }
    }
    return std::accumulate(chances.begin() + static_cast<std::ptrdiff_t>(2 * sum), chances.end(), 0.0);
}

}  // namespace

double difference_of(double a, double b) {
    constexpr double rounding = 1e-11;
    return std::abs(a - b) <= rounding * std::max(std::abs(a), std::abs(b)) ? 0 : a - b;
}

std::optional<double> margin_of_error(const std::vector<double>& sample) {
    const std::optional<double> spread = standard_deviation(sample);
    const auto size = static_cast<double>(sample.size());
    return spread ? std::optional(student_quantile(0.975, size - 1) * *spread / std::sqrt(size)) : std::nullopt;
}

std::vector<double> ranks_of(const std::vector<double>& values) {
    const std::vector<std::size_t> order = rising_order_of(values);
    std::vector<double> ranks(values.size());
    for (std::size_t first = 0, end = 1; first < order.size(); first = end++) {
        while (end < order.size() && difference_of(values[order[end]], values[order[first]]) == 0) {
            ++end;
        }
        for (std::size_t place = first; place < end; ++place) {
            ranks[order[place]] = static_cast<double>(first + end + 1) / 2;
        }
    }
    return ranks;
}

SignedRanks wilcoxon(std::vector<double> differences) {
    SignedRanks result{.zero = static_cast<int>(std::erase(differences, 0.0))};
    std::vector<double> sizes(differences.size());
    std::ranges::transform(differences, sizes.begin(), [](double difference) { return std::abs(difference); });
    const std::vector<double> ranks = ranks_of(sizes);
    for (std::size_t index = 0; index < ranks.size(); ++index) {
        ++(differences[index] > 0 ? result.positive : result.negative);
        (differences[index] > 0 ? result.positive_ranks : result.negative_ranks) += ranks[index];
    }
    result.p_if_positive = chance_of_at_least(result.positive_ranks, ranks);
    result.p_either_way =
        std::min(1.0, 2 * chance_of_at_least(std::max(result.positive_ranks, result.negative_ranks), ranks));
    return result;
}

std::vector<double> holm(const std::vector<double>& p_values) {
    std::vector<double> corrected(p_values.size());
    double highest = 0;
    auto left = static_cast<double>(p_values.size());
    for (const std::size_t index : rising_order_of(p_values)) {
        highest = std::clamp(p_values[index] * left--, highest, 1.0);
        corrected[index] = highest;
    }
    return corrected;
}

}  // namespace packlab::reports
