#include "reports/inference/friedman.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <optional>

#include "model/random.hpp"
#include "reports/inference/distributions.hpp"
#include "reports/inference/significance.hpp"

namespace packlab::reports {
namespace {

/// Twice each treatment's rank or sum of ranks, since a shared rank may end in a half.
using DoubledRanks = std::vector<std::int64_t>;

constexpr std::size_t most_sampled_blocks = 50;
constexpr std::size_t most_ordered_treatments = 30;
constexpr std::size_t most_exact_steps = 1'000'000;

/// Rises with Friedman's statistic, whose other terms are the same for every order.
std::int64_t squares_of(const DoubledRanks& sums) {
    return std::inner_product(sums.begin(), sums.end(), sums.begin(), std::int64_t{0});
}

DoubledRanks sum_of(DoubledRanks sums, const DoubledRanks& ranks) {
    std::ranges::transform(sums, ranks, sums.begin(), std::plus{});
    return sums;
}

std::int64_t squares_of(const std::vector<DoubledRanks>& blocks) {
    return squares_of(std::accumulate(blocks.begin() + 1, blocks.end(), blocks.front(), sum_of));
}

/// Block by block, the chance of each set of sums. Their order does not matter, so they are kept sorted.
std::optional<double> exact_p(const std::vector<DoubledRanks>& blocks) {
    std::map<DoubledRanks, double> chances{{DoubledRanks(blocks.front().size()), 1}};
    std::size_t steps = 0;
    for (DoubledRanks ranks : blocks) {
        std::map<DoubledRanks, double> next;
        double orders = 0;
        std::ranges::sort(ranks);
        do {
            if ((steps += chances.size()) > most_exact_steps) {
                return std::nullopt;
            }
            for (const auto& [before, chance] : chances) {
                DoubledRanks sums = sum_of(before, ranks);
                std::ranges::sort(sums);
                next[sums] += chance;
            }
            ++orders;
        } while (std::ranges::next_permutation(ranks).found);
        for (auto& [sums, chance] : next) {
            chance /= orders;
        }
        chances = std::move(next);
    }
    const std::int64_t observed = squares_of(blocks);
    double p = 0;
    for (const auto& [sums, chance] : chances) {
        p += squares_of(sums) >= observed ? chance : 0;
    }
    return std::min(p, 1.0);
}

/// The observed order counts as one more sample, so that p is never 0.
double sampled_p(std::vector<DoubledRanks> blocks) {
    const std::int64_t observed = squares_of(blocks);
    Random random(0, 0, 0);
    double as_extreme = 1;
    for (int sample = 0; sample < friedman_samples; ++sample) {
        for (DoubledRanks& ranks : blocks) {
            random.shuffle(ranks);
        }
        as_extreme += squares_of(blocks) >= observed ? 1 : 0;
    }
    return as_extreme / (friedman_samples + 1);
}

}  // namespace

Friedman friedman(const std::vector<std::vector<double>>& blocks) {
    const auto count = static_cast<double>(blocks.size());
    const auto treatments = static_cast<double>(blocks.front().size());
    const double centre = (treatments + 1) / 2;
    Friedman result{std::vector<double>(blocks.front().size())};
    double all_squares = 0;
    std::vector<DoubledRanks> doubled;
    for (const std::vector<double>& block : blocks) {
        const std::vector<double> ranks = ranks_of(block);
        doubled.emplace_back();
        for (std::size_t index = 0; index < ranks.size(); ++index) {
            result.mean_ranks[index] += ranks[index];
            doubled.back().push_back(std::llround(2 * ranks[index]));
            all_squares += (ranks[index] - centre) * (ranks[index] - centre);
        }
    }
    double squares_between = 0;
    for (double& rank : result.mean_ranks) {
        squares_between += (rank - count * centre) * (rank - count * centre);
        rank /= count;
    }
    if (all_squares > 0) {
        result.chi_squared = (treatments - 1) * squares_between / all_squares;
        const bool has_few = blocks.front().size() <= most_ordered_treatments;
        if (const std::optional<double> p = has_few ? exact_p(doubled) : std::nullopt) {
            result.p = *p;
        } else if (has_few && blocks.size() <= most_sampled_blocks) {
            result.p = sampled_p(doubled);
            result.method = Friedman::Method::sampled;
        } else {
            result.p = chi_squared_tail(result.chi_squared, treatments - 1);
            result.method = Friedman::Method::chi_squared;
        }
    }
    return result;
}

double critical_difference(std::size_t treatments, std::size_t blocks, double level) {
    const auto count = static_cast<double>(treatments);
    return range_quantile(1 - level, static_cast<int>(treatments)) *
           std::sqrt(count * (count + 1) / (12 * static_cast<double>(blocks)));
}

}  // namespace packlab::reports
