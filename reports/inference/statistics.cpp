#include "reports/inference/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace packlab::reports {

std::optional<double> mean(const std::vector<double>& sample) {
    if (sample.empty()) {
        return std::nullopt;
    }
    return std::accumulate(sample.begin(), sample.end(), 0.0) / static_cast<double>(sample.size());
}

std::optional<double> median(std::vector<double> sample) {
    if (sample.empty()) {
        return std::nullopt;
    }
    std::ranges::sort(sample);
    return (sample[(sample.size() - 1) / 2] + sample[sample.size() / 2]) / 2;
}

std::optional<double> geometric_mean(std::vector<double> sample) {
    if (sample.empty() || std::ranges::min(sample) <= 0) {
        return std::nullopt;
    }
    std::ranges::transform(sample, sample.begin(), [](double value) { return std::log(value); });
    return std::exp(mean(sample).value_or(0));
}

std::optional<double> standard_deviation(const std::vector<double>& sample) {
    if (sample.size() < 2) {
        return std::nullopt;
    }
    const double centre = mean(sample).value_or(0);
    double squares = 0;
    for (const double value : sample) {
        squares += (value - centre) * (value - centre);
    }
    return std::sqrt(squares / static_cast<double>(sample.size() - 1));
}

}  // namespace packlab::reports
