#pragma once

#include <cstdint>
#include <map>
#include <optional>

namespace packlab {

/// A piece of work, as far as its duration can be foreseen.
struct Workload {
    std::size_t kind = 0;  ///< Work of one kind differs only in its instance.
    std::int64_t items = 1;
    int repeats = 1;
    std::optional<double> enough_seconds;  ///< See Part.
    std::optional<double> round_limit_s;   ///< What time limits allow one repeat.
    int side_by_side = 1;

    auto operator<=>(const Workload&) const = default;
};

inline constexpr int fewest_repeats = 3;

/// Foresees the time left. For each kind of work, it fits a power of the number of items to what has been done.
class Forecast {
public:
    void expect(const Workload& workload) { ++pending_[workload]; }
    void record(const Workload& workload, double seconds_a_round);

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

    std::map<Workload, std::int64_t> pending_;
    std::map<std::size_t, Fit> fits_;
    Fit overall_;
};

}  // namespace packlab
