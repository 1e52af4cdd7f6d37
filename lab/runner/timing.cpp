#include "lab/runner/timing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "reports/inference/intervals.hpp"

namespace packlab {
namespace {

using Clock = std::chrono::steady_clock;

/// Long enough to start threads or a device and to fill the caches, without paying for a whole long run.
constexpr double warm_up_seconds = 0.25;

/// A shorter time is mostly the luck of the caches and the scheduler.
constexpr double shortest_repeat_seconds = 0.002;
constexpr double largest_batch = 30;

/// Beside a slow run, a quick one may as well take this share of its time.
constexpr double share_of_slowest = 0.05;

/// Fewer can look alike by chance.
constexpr int fewest_repeats_for_precision = 5;
constexpr int most_rounds_redone = 2;

// Instances are mixed until their first rounds have taken this long, or they are this many.
constexpr double mixed_seconds = 2;
constexpr std::size_t most_mixed = 100;

/// A quick instance spreads so many rounds over that stretch.
constexpr double spread_rounds = 9;

// In cores.
constexpr double most_other_load = 0.2;
constexpr double most_stolen = 0.1;

/// The system counts in hundredths of a second, so a shorter stretch says little of the load.
constexpr double shortest_stretch_seconds = 0.2;

// One thread that computes has a wall time of its CPU time, within this factor and these seconds.
constexpr double most_wall_per_cpu = 1.15;
constexpr double clock_slack_seconds = 2e-4;

double seconds_since(Clock::time_point start) {
    return std::chrono::duration<double>(Clock::now() - start).count();
}

std::string disturbance_by(const std::optional<Load>& load) {
    if (load && load->other > most_other_load) {
        return fmt::format("other programs used {:.1f} cores", load->other);
    }
    return load && load->stolen > most_stolen ? fmt::format("the host withheld {:.1f} cores", load->stolen) : "";
}

}  // namespace

/// One run, as its repeats come in.
struct Timer::Lane {
    const PlannedRun& run;
    const Config& config;
    Timer::Timed timed;
    Conditions conditions;
    double warm_up_s = 0;

    /// Other runs may wait for their own threads, a device or a file.
    [[nodiscard]] bool was_held_up(const Timing& timing) const {
        const bool only_computes = threads_of(config) == 1 && config.engine->program() == nullptr &&
                                   !config.engine->uses_gpu(config.parameters) && config.engine->can_warm_up();
        return only_computes && timing.wall_s > most_wall_per_cpu * timing.cpu_s + clock_slack_seconds;
    }

    [[nodiscard]] std::vector<double> times() const {
        std::vector<double> seconds;
        std::ranges::transform(timed.outcome.timings, std::back_inserter(seconds), &Timing::wall_s);
        return seconds;
    }

    void conclude(const std::optional<Load>& load) {
        const std::vector<Timing>& timings = timed.outcome.timings;
        const auto held_up = std::ranges::count_if(timings, [&](const Timing& each) { return was_held_up(each); });
        conditions.load = load;
        conditions.disturbance = disturbance_by(load);
        // A median withstands fewer.
        if (conditions.disturbance.empty() && held_up > 0 && 2 * held_up >= std::ssize(timings)) {
            conditions.disturbance = fmt::format("its wall time was well above its CPU time in {} of {}", held_up,
                                                 counted(std::ssize(timings), "repeat"));
        }
        if (timed.outcome.status == Status::ok) {
            timed.outcome.conditions = conditions;
        }
    }

    /// The first repeat's packing is the run's. An outside solver that has been edited starts anew.
    void add(Outcome repeat) {
        Outcome& whole = timed.outcome;
        if (whole.timings.empty() || repeat.status != Status::ok || repeat.program != whole.program) {
            whole = std::move(repeat);
        } else if (!config.budget.seconds && repeat.packing != whole.packing) {
            whole = {Status::invalid, "two repeats gave different packings", whole.threads};
        } else {
            whole.timings.push_back(repeat.timings.front());
        }
    }
};

class Timer::Rounds {
public:
    /// `phase` is from 0 to 1, and keeps the rounds of like instances apart.
    Rounds(const Plan& plan, std::vector<PlannedRun> runs, Trial trial, Receiver receiver, double phase)
        : runs_(std::move(runs)),
          part_(plan.parts[runs_.front().part]),
          trial_(std::move(trial)),
          receiver_(std::move(receiver)),
          phase_(phase) {
        for (const PlannedRun& run : runs_) {
            warm_up(lanes_.emplace_back(Lane{run, plan.configs[run.config]}));
        }
        const double slowest = std::ranges::max_element(lanes_, {}, &Lane::warm_up_s)->warm_up_s;
        const double repeat_seconds = std::max(shortest_repeat_seconds, share_of_slowest * slowest);
        for (Lane& lane : lanes_) {
            if (part_.precision && lane.warm_up_s > 0) {
                lane.conditions.batch =
                    static_cast<int>(std::clamp(std::ceil(repeat_seconds / lane.warm_up_s), 1.0, largest_batch));
            }
        }
        step(false);
        expected_rounds_ = std::clamp(part_.enough_seconds / seconds_, 1.0 * fewest_repeats, spread_rounds);
    }

    [[nodiscard]] bool may_be_mixed() const { return part_.precision.has_value(); }
    [[nodiscard]] double seconds() const { return seconds_; }

    /// How far through the stretch its next round is due.
    [[nodiscard]] double due() const { return (round_ - phase_) / expected_rounds_; }

    [[nodiscard]] bool is_done() const {
        return round_ >= part_.most_repeats || (round_ >= fewest_repeats && seconds_ >= part_.enough_seconds) ||
               (round_ >= fewest_repeats_for_precision && is_precise());
    }

    /// `is_cold` if other instances have run since its last round.
    void step(bool is_cold) {
        const Clock::time_point start = Clock::now();
        for (const Lane& lane : lanes_) {
            if (is_cold && lane.conditions.batch > 1 && lane.timed.outcome.status == Status::ok) {
                trial_(lane.run, lane.config.budget);
            }
        }
        const bool may_redo =
            part_.precision && redone_ < most_rounds_redone + round_ / 2 && seconds_ < part_.enough_seconds;
        ++(run_round(round_, may_redo) ? round_ : redone_);
        seconds_ += seconds_since(start);
    }

    void deliver(const std::optional<Load>& load) {
        std::vector<Timed> all;
        for (Lane& lane : lanes_) {
            lane.conclude(load);
            all.push_back(std::move(lane.timed));
        }
        receiver_(std::move(all));
    }

private:
    void warm_up(Lane& lane) const {
        const Budget& budget = lane.config.budget;
        if (!lane.config.engine->can_warm_up()) {
            return;
        }
        const Outcome outcome =
            trial_(lane.run, {budget.evaluations, std::min(warm_up_seconds, budget.seconds.value_or(warm_up_seconds))});
        lane.warm_up_s = outcome.status == Status::ok ? outcome.timings.front().wall_s : 0;
    }

    /// With the mean time of its batch.
    [[nodiscard]] Outcome one_repeat(const Lane& lane) const {
        Outcome first = trial_(lane.run, lane.config.budget);
        for (int calls = 2; calls <= lane.conditions.batch && first.status == Status::ok; ++calls) {
            Outcome next = trial_(lane.run, lane.config.budget);
            if (next.status != Status::ok || (!lane.config.budget.seconds && next.packing != first.packing)) {
                return next.status != Status::ok
                           ? next
                           : Outcome{Status::invalid, "two repeats gave different packings", next.threads};
            }
            Timing& mean = first.timings.front();
            mean.wall_s += (next.timings.front().wall_s - mean.wall_s) / calls;
            mean.cpu_s += (next.timings.front().cpu_s - mean.cpu_s) / calls;
        }
        return first;
    }

    /// False if it was disturbed, and is dropped.
    bool run_round(int round, bool may_redo) {
        const LoadReading start = read_load();
        std::vector<std::pair<Lane*, Outcome>> repeats;
        bool is_disturbed = false;
        for (std::size_t turn = 0; turn < lanes_.size(); ++turn) {
            // Forth and back, so that a drift in the machine's speed, or a neighbour's leftovers, favours none.
            Lane& lane = lanes_[round % 2 == 0 ? turn : lanes_.size() - 1 - turn];
            if (lane.timed.outcome.status == Status::ok && lane.timed.seconds <= part_.once_above_seconds) {
                const Clock::time_point trial_start = Clock::now();
                const Outcome& repeat = repeats.emplace_back(&lane, one_repeat(lane)).second;
                lane.timed.seconds = seconds_since(trial_start);
                may_redo = may_redo && !is_failure(repeat.status) && lane.timed.seconds <= part_.once_above_seconds;
                is_disturbed =
                    is_disturbed || (repeat.status == Status::ok && lane.was_held_up(repeat.timings.front()));
            }
        }
        const bool is_dropped = may_redo && (is_disturbed || !disturbance_by(load_between(start, read_load())).empty());
        for (auto& [lane, repeat] : repeats) {
            if (is_dropped) {
                ++lane->conditions.redone;
            } else {
                lane->add(std::move(repeat));
            }
        }
        return !is_dropped;
    }

    [[nodiscard]] bool is_precise() const {
        return part_.precision && std::ranges::all_of(lanes_, [&](const Lane& lane) {
                   const auto baseline = std::ranges::find(lanes_, lane.config.baseline,
                                                           [](const Lane& each) { return each.run.config; });
                   // Against a baseline that is stored already, only its own spread can be told.
                   const std::vector<double> others = baseline != lanes_.end()
                                                          ? baseline->times()
                                                          : std::vector(lane.timed.outcome.timings.size(), 1.0);
                   return reports::interval_factor(lane.times(), others).value_or(1) <= 1 + part_.precision.value_or(0);
               });
    }

    std::vector<PlannedRun> runs_;
    const Part& part_;
    Trial trial_;
    Receiver receiver_;
    double phase_;
    std::vector<Lane> lanes_;
    int round_ = 0;
    int redone_ = 0;
    double seconds_ = 0;  ///< Of its own rounds.
    double expected_rounds_ = 0;
};

Timer::Timer(const Plan& plan) : plan_(plan) {}
Timer::~Timer() = default;

void Timer::start(std::vector<PlannedRun> runs, Trial trial, Receiver receiver) {
    if (open_.empty()) {
        start_ = read_load();
    }
    const double phase = std::fmod(std::numbers::phi * static_cast<double>(open_.size()), 1);
    open_.emplace_back(plan_, std::move(runs), std::move(trial), std::move(receiver), phase);
}

bool Timer::has_room() const {
    double seconds = 0;
    for (const Rounds& rounds : open_) {
        seconds += rounds.may_be_mixed() ? rounds.seconds() : INFINITY;
    }
    return seconds < mixed_seconds && open_.size() < most_mixed;
}

void Timer::finish() {
    const Rounds* last = open_.empty() ? nullptr : &open_.back();
    while (!open_.empty()) {
        const auto next = std::ranges::min_element(open_, {}, &Rounds::due);
        if (!next->is_done()) {
            next->step(std::exchange(last, &*next) != &*next);
        }
        if (next->is_done()) {
            const bool is_long = seconds_since(start_.time) >= shortest_stretch_seconds;
            next->deliver(load_between(is_long ? start_ : last_start_, read_load()));
            open_.erase(next);
            last = nullptr;
            if (is_long || seconds_since(last_start_.time) >= 3 * shortest_stretch_seconds) {
                last_start_ = start_;
            }
        }
    }
}

}  // namespace packlab
