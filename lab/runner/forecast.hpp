#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "lab/experiment/plan.hpp"

namespace packlab {

/// Some configurations on one instance, as far as their duration can be foreseen.
struct Workload {
    std::vector<std::size_t> configs;
    std::int64_t items = 1;
    std::size_t part = 0;
    int side_by_side = 1;

    auto operator<=>(const Workload&) const = default;
};

/// Foresees the time left. For each configuration, it fits a power of the number of items to the times so far.
class Forecast {
public:
    explicit Forecast(const Plan& plan) : plan_(plan), fits_(plan.configs.size()) {}

    void expect(const Workload& workload) { ++pending_[workload]; }

    /// `seconds` are those of one repeat of each configuration.
    void record(const Workload& workload, const std::vector<double>& seconds);

    /// Nothing while there is nothing to go by.
    [[nodiscard]] std::optional<double> seconds_left() const;

private:
    /// Weighted least squares of log seconds on log items.
    struct Fit {
        double weight = 0;
        double x = 0;
        double y = 0;
        double xx = 0;
        double xy = 0;

        void add(std::int64_t items, double seconds);
        [[nodiscard]] double seconds_for(std::int64_t items) const;
    };

    [[nodiscard]] std::optional<double> seconds_of(std::size_t config, std::int64_t items) const;

    const Plan& plan_;
    std::map<Workload, std::int64_t> pending_;
    std::vector<Fit> fits_;
    Fit overall_;
};

}  // namespace packlab
