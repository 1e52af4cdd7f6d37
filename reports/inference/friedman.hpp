#pragma once

#include <vector>

namespace packlab::reports {

struct Friedman {
    enum class Method { exact, sampled, chi_squared };

    std::vector<double> mean_ranks;
    double chi_squared = 0;  ///< Corrected for ties.
    double p = 1;
    Method method = Method::exact;
};

inline constexpr int friedman_samples = 20'000;

/// Each block has a value for each treatment, and the least ranks first. Needs one block and two treatments.
/// p is the share of all orders within the blocks that differ at least as much, ties included. Where those are too
/// many to count, it comes from seeded random orders, and for more than 50 blocks or 30 treatments from the
/// chi-squared distribution.
Friedman friedman(const std::vector<std::vector<double>>& blocks);

/// Nemenyi's: two mean ranks that are this far apart differ at that level.
double critical_difference(std::size_t treatments, std::size_t blocks, double level);

}  // namespace packlab::reports
