#include "lab/runner/forecast.hpp"

#include <algorithm>
#include <cmath>

namespace packlab {

void Forecast::Fit::add(std::int64_t items, double seconds) {
    // Short runs are mostly fixed cost, and say little about long ones.
    seconds = std::max(seconds, 1e-7);
    const double sample_weight = std::sqrt(seconds);
    const double log_items = std::log(static_cast<double>(items));
    weight += sample_weight;
    x += sample_weight * log_items;
    y += sample_weight * std::log(seconds);
    xx += sample_weight * log_items * log_items;
    xy += sample_weight * log_items * std::log(seconds);
}

double Forecast::Fit::seconds_for(std::int64_t items) const {
    const double variance = xx / weight - (x / weight) * (x / weight);
    const double covariance = xy / weight - (x / weight) * (y / weight);
    const double power = variance > 1e-3 ? std::clamp(covariance / variance, 0.0, 3.0) : 1;
    return std::exp(y / weight + power * (std::log(static_cast<double>(items)) - x / weight));
}

void Forecast::record(const Workload& workload, const std::vector<double>& seconds) {
    if (const auto found = pending_.find(workload); found != pending_.end() && --found->second == 0) {
        pending_.erase(found);
    }
    for (std::size_t index = 0; index < seconds.size(); ++index) {
        fits_[workload.configs[index]].add(workload.items, seconds[index]);
        overall_.add(workload.items, seconds[index]);
    }
}

std::optional<double> Forecast::seconds_of(std::size_t config, std::int64_t items) const {
    const std::optional<double> limit = plan_.configs[config].budget.seconds;
    if (fits_[config].weight > 0) {
        return std::min(fits_[config].seconds_for(items), limit.value_or(INFINITY));
    }
    return limit || overall_.weight == 0 ? limit : overall_.seconds_for(items);
}

std::optional<double> Forecast::seconds_left() const {
    double left = 0;
    for (const auto& [workload, count] : pending_) {
        const Part& part = plan_.parts[workload.part];
        double once = 0;
        double each_round = 0;
        for (const std::size_t config : workload.configs) {
            const std::optional<double> seconds = seconds_of(config, workload.items);
            if (!seconds) {
                return std::nullopt;
            }
            (*seconds > part.once_above_seconds ? once : each_round) += *seconds;
        }
        const double enough_rounds = std::max<double>(fewest_repeats, std::ceil(part.enough_seconds / each_round));
        const double rounds = std::clamp<double>(plan_.configs[workload.configs.front()].repeats, 1, enough_rounds);
        left += static_cast<double>(count) * (once + rounds * each_round) / workload.side_by_side;
    }
    return left;
}

}  // namespace packlab
