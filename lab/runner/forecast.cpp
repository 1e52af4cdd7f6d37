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

void Forecast::record(const Workload& workload, double seconds_a_round) {
    if (const auto found = pending_.find(workload); found != pending_.end() && --found->second == 0) {
        pending_.erase(found);
    }
    fits_[workload.kind].add(workload.items, seconds_a_round);
    overall_.add(workload.items, seconds_a_round);
}

std::optional<double> Forecast::seconds_left() const {
    double left = 0;
    for (const auto& [workload, count] : pending_) {
        const auto fit = fits_.find(workload.kind);
        std::optional<double> round = workload.round_limit_s;
        if (fit != fits_.end() || (!round && overall_.weight > 0)) {
            const double fitted = (fit != fits_.end() ? fit->second : overall_).seconds_for(workload.items);
            round = std::min(fitted, workload.round_limit_s.value_or(fitted));
        }
        if (!round) {
            return std::nullopt;
        }
        double rounds = workload.repeats;
        if (workload.enough_seconds) {
            rounds = std::min(rounds, std::max<double>(fewest_repeats, std::ceil(*workload.enough_seconds / *round)));
        }
        left += static_cast<double>(count) * rounds * *round / workload.side_by_side;
    }
    return left;
}

}  // namespace packlab
