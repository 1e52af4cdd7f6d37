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
    return std::exp(student_quantile(0.975, pairs - 1) *
                    std::sqrt(std::numbers::pi / 2 * squares / (pairs - 1) / pairs));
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
