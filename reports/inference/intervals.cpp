#include "reports/inference/intervals.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "reports/inference/distributions.hpp"
#include "reports/inference/statistics.hpp"

namespace packlab::reports {

std::optional<double> interval_factor(double pairs, double squares) {
    if (pairs < 2) {
        return std::nullopt;
    }
    return error_factor(std::numbers::pi / 2 * squares / (pairs - 1) / pairs, pairs - 1);
}

double error_factor(double variance, double degrees_of_freedom) {
    return variance > 0 ? std::exp(student_quantile(0.975, std::max(1.0, degrees_of_freedom)) * std::sqrt(variance))
                        : 1;
}

std::optional<double> interval_factor(const std::vector<double>& times, const std::vector<double>& others) {
    std::vector<double> ratios;
    for (std::size_t index = 0; index < std::min(times.size(), others.size()); ++index) {
        if (times[index] > 0 && others[index] > 0) {
            ratios.push_back(std::log(others[index] / times[index]));
        }
    }
    const auto pairs = static_cast<double>(ratios.size());
    return interval_factor(pairs, (pairs - 1) * std::pow(standard_deviation(ratios).value_or(0), 2));
}

}  // namespace packlab::reports
