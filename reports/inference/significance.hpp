#pragma once

#include <optional>
#include <vector>

namespace packlab::reports {

/// a - b, but 0 where they differ only by rounding.
double difference_of(double a, double b);

/// Half the width of Student's 95% confidence interval of the mean. Nothing for fewer than two values.
std::optional<double> margin_of_error(const std::vector<double>& sample);

/// From 1 for the least. Equal values share the mean of their ranks.
std::vector<double> ranks_of(const std::vector<double>& values);

struct SignedRanks {
    int positive = 0;
    int zero = 0;
    int negative = 0;
    double positive_ranks = 0;  ///< Their sum, W+.
    double negative_ranks = 0;
    double p_either_way = 1;
    double p_if_positive = 1;  ///< One-sided.
};

inline constexpr int most_exact_pairs = 50;

/// Wilcoxon's test, which drops zeros. It is exact, ties included, for up to `most_exact_pairs` other differences.
/// Above that it is the normal approximation, corrected for ties but not for continuity.
SignedRanks wilcoxon(std::vector<double> differences);

/// The p-values after Holm's correction, in the same order.
std::vector<double> holm(const std::vector<double>& p_values);

}  // namespace packlab::reports
