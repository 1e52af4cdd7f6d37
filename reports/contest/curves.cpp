#include "reports/contest/curves.hpp"

#include <SQLiteCpp/SQLiteCpp.h>

#include <SQLiteCpp/Savepoint.h>
#include <algorithm>
#include <cmath>

namespace packlab::reports {
namespace {

constexpr double shortest_seconds = 1e-6;
constexpr double steps_in_a_decade = 20;
constexpr std::size_t most_profile_points = 200;

/// Times are rounded up to steps, so that a line has few points however many runs it has.
int step_at(double seconds) {
    return static_cast<int>(std::ceil(steps_in_a_decade * std::log10(std::max(seconds, shortest_seconds))));
}

/// The sum of some runs' gaps, as its changes over time.
class GapHistory {
public:
    /// The points are (seconds, gap), in order.
    void add_run(const std::vector<PlotPoint>& points) {
        double before = 0;
        for (const PlotPoint& point : points) {
            changes_[step_at(point.x)] += point.y - before;
            before = point.y;
        }
        first_full_step_ = std::max(first_full_step_, step_at(points.front().x));
        ++runs_;
    }

    [[nodiscard]] std::vector<PlotPoint> means() const {
        std::vector<PlotPoint> points;
        double sum = 0;
        for (const auto& [step, change] : changes_) {
            sum += change;
            if (step >= first_full_step_) {
                points.push_back({std::pow(10, step / steps_in_a_decade), std::round(1e6 * sum / runs_) / 1e6 + 0.0});
            }
        }
        return points;
    }

private:
    std::map<int, double> changes_;
    int first_full_step_ = INT32_MIN;
    double runs_ = 0;
};

/// Less is better; infinite if it did not finish.
double profile_cost(const Contest& contest, const Score& score, Profiled what) {
    if (!score.is_finished()) {
        return INFINITY;
    }
    if (what == Profiled::objective) {
        return contest.is_maximised ? 1 / score.objective() : score.objective();
    }
    double seconds = 0;
    for (const Finish& finish : score.finishes) {
        seconds += std::max(finish.wall_s.value_or(0), shortest_seconds);
    }
    return seconds / static_cast<double>(score.finishes.size());
}

std::vector<PlotPoint> shares_within(std::vector<double> factors, std::size_t instances) {
    std::ranges::sort(factors);
    std::vector<PlotPoint> points{{1, 0}};
    const std::size_t stride = factors.size() / most_profile_points + 1;
    for (std::size_t count = 1; count <= factors.size(); ++count) {
        const PlotPoint point{factors[count - 1], 100.0 * static_cast<double>(count) / static_cast<double>(instances)};
        if (point.x <= points.back().x * (1 + 1e-11)) {
            points.back().y = point.y;
        } else if (count % stride == 0 || count == factors.size()) {
            points.push_back(point);
        }
    }
    return points;
}

/// A run's gap to the best objective, in per cent, at each of its improvements and at its end.
class GapReader {
public:
    GapReader(SQLite::Database& database, const Contest& contest)
        : contest_(contest),
          lock_(database, "curves"),
          improvements_(database, "SELECT seconds, objective FROM improvements WHERE run_id = ? ORDER BY step") {}

    std::vector<PlotPoint> operator()(const Finish& finish, std::size_t instance) {
        const double end = finish.wall_s.value_or(0);
        std::vector<PlotPoint> points;
        improvements_.reset();
        improvements_.bind(1, finish.run_id);
        while (improvements_.executeStep()) {
            // One that beats the final objective left items out. The end is a median of repeats.
            if (const double objective = improvements_.getColumn(1);
                contest_.shortfall(objective, finish.objective) >= 0) {
                points.push_back({std::min(end, improvements_.getColumn(0).getDouble()),
                                  100 * contest_.gap_to_best(objective, instance)});
            }
        }
        points.push_back({end, 100 * contest_.gap_to_best(finish.objective, instance)});
        return points;
    }

private:
    const Contest& contest_;
    SQLite::Savepoint lock_;  ///< Held for all runs, since taking it costs more than a run's rows.
    SQLite::Statement improvements_;
};

}  // namespace

Plot quality_over_time(SQLite::Database& database, const Contest& contest,
                       const std::vector<std::size_t>& contestants) {
    Plot plot{.x_label = "seconds",
              .y_label = "mean gap to the best found, %",
              .is_x_logarithmic = true,
              .is_stepped = true,
              .holds_to_edge = true};
    GapReader gaps_of(database, contest);
    for (const std::size_t index : contestants) {
        GapHistory history;
        for (const std::size_t instance : contest.common) {
            for (const Finish& finish : contest.contestants[index].scores[instance].finishes) {
                history.add_run(gaps_of(finish, instance));
            }
        }
        plot.lines.push_back({contest.contestants[index].label, history.means()});
    }
    return plot;
}

Plot time_to_target(SQLite::Database& database, const Contest& contest, const std::vector<std::size_t>& contestants,
                    double target) {
    constexpr double rounding = 1e-9;
    Plot plot{.x_label = "seconds",
              .y_label = "runs that have reached the target, %",
              .is_x_logarithmic = true,
              .is_stepped = true,
              .holds_to_edge = true};
    GapReader gaps_of(database, contest);
    for (const std::size_t index : contestants) {
        const Contestant& contestant = contest.contestants[index];
        std::vector<double> times;
        double first = INFINITY;
        for (std::size_t instance = 0; instance < contest.instances.size(); ++instance) {
            for (const Finish& finish : contestant.scores[instance].finishes) {
                const std::vector<PlotPoint> gaps = gaps_of(finish, instance);
                first = std::min(first, std::max(gaps.front().x, shortest_seconds));
                const auto hit =
                    std::ranges::find_if(gaps, [&](PlotPoint at) { return at.y <= 100 * target + rounding; });
                if (hit != gaps.end()) {
                    times.push_back(std::max(hit->x, shortest_seconds));
                }
            }
        }
        std::ranges::sort(times);
        // The line starts at nought, with its first answer.
        Line& line = plot.lines.emplace_back(Line{contestant.label, {{first, 0}}});
        const std::size_t stride = times.size() / most_profile_points + 1;
        for (std::size_t count = 1; count <= times.size(); ++count) {
            if (count % stride == 0 || count == times.size()) {
                line.ours.push_back(
                    {times[count - 1], 100.0 * static_cast<double>(count) / static_cast<double>(contestant.runs)});
            }
        }
    }
    return plot;
}

Plot performance_profile(const Contest& contest, const std::vector<std::size_t>& contestants, Profiled what) {
    std::vector<double> least(contest.instances.size(), INFINITY);
    for (const Contestant& contestant : contest.contestants) {
        for (std::size_t instance = 0; instance < least.size(); ++instance) {
            least[instance] = std::min(least[instance], profile_cost(contest, contestant.scores[instance], what));
        }
    }
    Plot plot{.x_label = what == Profiled::time ? "factor from the least time" : "factor from the best objective",
              .y_label = "instances within the factor, %",
              .is_x_logarithmic = what == Profiled::time,
              .is_stepped = true,
              .holds_to_edge = true};
    double widest = 1;
    for (const std::size_t index : contestants) {
        std::vector<double> factors;
        for (std::size_t instance = 0; instance < least.size(); ++instance) {
            const Score& score = contest.contestants[index].scores[instance];
            const double cost = profile_cost(contest, score, what);
            const double factor = cost == least[instance] ? 1 : cost / least[instance];
            if (score.is_finished() && std::isfinite(factor)) {
                factors.push_back(factor);
            }
        }
        plot.lines.push_back({contest.contestants[index].label, shares_within(std::move(factors), least.size())});
        widest = std::max(widest, plot.lines.back().ours.back().x);
    }
    // So that the lines end together in the figure's CSV file too.
    for (Line& line : plot.lines) {
        if (line.ours.back().x < widest) {
            line.ours.push_back({widest, line.ours.back().y});
        }
    }
    return plot;
}

}  // namespace packlab::reports
