#pragma once

#include <cmath>
#include <functional>

#include "solvers/auto/bins/fleet.hpp"
#include "solvers/common/packers.hpp"
#include "solvers/common/solver.hpp"

namespace packlab::bins {

/// One of several searches that go side by side, and share their best packing from time to time.
class Racer {
public:
    virtual ~Racer() = default;

    /// Goes on from this packing, which is better than any that it has found.
    virtual void adopt(const Draft& draft) = 0;

    /// Returns roughly the microseconds that it took, by its own count.
    virtual double step(Random& random, const Effort& effort) = 0;

    Draft best;
    double least_cost = 0;  ///< Of any whole packing, as far as it has proven.
};

/// The task's `searches` say how many racers there are. One racer's lap is an evaluation. A lap has a fixed amount of
/// work, and one that time cuts short is thrown away, so the result depends on neither threads nor time. Racers wait
/// for each other, and share their best, only after a stint of several laps.
class Race {
public:
    using RacerMaker = std::function<std::unique_ptr<Racer>(int number)>;

    /// A whole packing at `least_cost` ends it.
    Race(const Fleet& fleet, Draft first, double least_cost, RacerMaker make_racer, const Task& task, Effort& effort);

    /// Laps of about that many microseconds in all, or until it is over.
    void run(double work);

    /// One stint, of at least a lap and else at most that much work.
    void run_stint(double most_work = INFINITY);

    /// A packing from elsewhere.
    void offer(const Draft& draft);

    /// No whole packing costs less.
    void prove(double least_cost);

    /// A small instance is also given up once nothing has improved for long.
    [[nodiscard]] bool is_over() const;

    [[nodiscard]] const Draft& best() const { return best_; }
    [[nodiscard]] double least_cost() const { return least_cost_; }
    [[nodiscard]] double work() const { return work_; }
    [[nodiscard]] bool is_optimal() const { return is_perfect(best_); }

private:
    /// How a racer stood after a lap.
    struct Standing {
        std::optional<Draft> better;
        double least_cost = 0;
    };

    struct alignas(64) Lane {
        std::unique_ptr<Racer> racer;
        double work = 0;
        double longest_step = 0;  ///< In the stint.
        std::vector<Standing> standings;
        bool is_busy = false;
    };

    [[nodiscard]] bool is_perfect(const Draft& draft) const;
    [[nodiscard]] std::vector<double> lap_ends(double most_work) const;
    std::optional<Standing> run_lap(std::size_t number, double end);
    void run_laps(const std::vector<double>& ends);
    void report() const;

    const Fleet& fleet_;
    Draft best_;
    double least_cost_;
    RacerMaker make_racer_;
    const Task& task_;
    Effort& effort_;
    std::vector<Lane> lanes_;
    bool has_rules_;
    std::uint64_t laps_ = 0;
    double work_ = 0;
    double work_at_last_gain_ = 0;
};

}  // namespace packlab::bins
