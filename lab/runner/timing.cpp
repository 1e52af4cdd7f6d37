#include "lab/runner/timing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "reports/inference/intervals.hpp"

namespace packlab {
namespace {

using Clock = std::chrono::steady_clock;

/// Long enough to start threads or a device and to fill the caches, without paying for a whole long run.
constexpr double warm_up_seconds = 0.25;

/// A shorter time is mostly the luck of the caches and the scheduler.
constexpr double shortest_repeat_seconds = 0.002;
constexpr double largest_batch = 30;

/// Fewer can look alike by chance.
constexpr int fewest_repeats_for_precision = 5;
constexpr int most_rounds_redone = 2;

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

/// One run, as its repeats come in.
struct Lane {
    const PlannedRun& run;
    const Config& config;
    Timer::Timed timed;
    Conditions conditions;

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

class Rounds {
public:
    Rounds(const Plan& plan, std::span<const PlannedRun> runs, const Timer::Trial& trial)
        : part_(plan.parts[runs.front().part]), trial_(trial) {
        for (const PlannedRun& run : runs) {
            warm_up(lanes.emplace_back(Lane{run, plan.configs[run.config]}));
        }
        const Clock::time_point start = Clock::now();
        for (int round = 0, redone = 0; round < part_.most_repeats;) {
            if ((round >= fewest_repeats && seconds_since(start) >= part_.enough_seconds) ||
                (round >= fewest_repeats_for_precision && is_precise())) {
                break;
            }
            const bool may_redo = part_.precision && redone < most_rounds_redone + round / 2 &&
                                  seconds_since(start) < part_.enough_seconds;
            ++(run_round(round, may_redo) ? round : redone);
        }
    }

    std::vector<Lane> lanes;

private:
    void warm_up(Lane& lane) const {
        const Budget& budget = lane.config.budget;
        if (!lane.config.engine->can_warm_up()) {
            return;
        }
        const Outcome outcome =
            trial_(lane.run, {budget.evaluations, std::min(warm_up_seconds, budget.seconds.value_or(warm_up_seconds))});
        if (part_.precision && outcome.status == Status::ok) {
            lane.conditions.batch = static_cast<int>(
                std::clamp(std::ceil(shortest_repeat_seconds / outcome.timings.front().wall_s), 1.0, largest_batch));
        }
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
        for (std::size_t turn = 0; turn < lanes.size(); ++turn) {
            // Forth and back, so that a drift in the machine's speed, or a neighbour's leftovers, favours none.
            Lane& lane = lanes[round % 2 == 0 ? turn : lanes.size() - 1 - turn];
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
        return part_.precision && std::ranges::all_of(lanes, [&](const Lane& lane) {
                   const auto baseline =
                       std::ranges::find(lanes, lane.config.baseline, [](const Lane& each) { return each.run.config; });
                   // Against a baseline that is stored already, only its own spread can be told.
                   const std::vector<double> others = baseline != lanes.end()
                                                          ? baseline->times()
                                                          : std::vector(lane.timed.outcome.timings.size(), 1.0);
                   return reports::interval_factor(lane.times(), others).value_or(1) <= 1 + part_.precision.value_or(0);
               });
    }

    const Part& part_;
    const Timer::Trial& trial_;
};

}  // namespace

std::vector<Timer::Timed> Timer::time(std::span<const PlannedRun> runs, const Trial& trial) {
    const LoadReading start = read_load();
    Rounds rounds(plan_, runs, trial);
    const bool is_long = seconds_since(start.time) >= shortest_stretch_seconds;
    const LoadReading end = read_load();
    const std::optional<Load> load = load_between(is_long ? start : last_start_, end);
    if (is_long || seconds_since(last_start_.time) >= 3 * shortest_stretch_seconds) {
        last_start_ = start;
    }
    std::vector<Timed> all;
    for (Lane& lane : rounds.lanes) {
        const std::vector<Timing>& timings = lane.timed.outcome.timings;
        const auto held_up = std::ranges::count_if(timings, [&](const Timing& each) { return lane.was_held_up(each); });
        lane.conditions.load = load;
        lane.conditions.disturbance = disturbance_by(load);
        // A median withstands fewer.
        if (lane.conditions.disturbance.empty() && held_up > 0 && 2 * held_up >= std::ssize(timings)) {
            lane.conditions.disturbance = fmt::format("its wall time was well above its CPU time in {} of {}", held_up,
                                                      counted(std::ssize(timings), "repeat"));
        }
        if (lane.timed.outcome.status == Status::ok) {
            lane.timed.outcome.conditions = lane.conditions;
        }
        all.push_back(std::move(lane.timed));
    }
    return all;
}

}  // namespace packlab
