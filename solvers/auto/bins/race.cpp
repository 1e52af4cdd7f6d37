#include "solvers/auto/bins/race.hpp"

#include <cmath>
#include <mutex>

#include "solvers/common/evaluation.hpp"
#include "solvers/rules/tolerances.hpp"

namespace packlab::bins {
namespace {

constexpr double shortest_lap = 400;
constexpr double longest_lap = 20'000;

/// Each racer has copies of the whole packing.
constexpr std::int64_t most_boxes_in_all_lanes = 1'500'000;

}  // namespace

Race::Race(const Fleet& fleet, Draft first, double least_cost, RacerMaker make_racer, const Task& task, Effort& effort)
    : fleet_(fleet),
      best_(std::move(first)),
      least_cost_(least_cost),
      make_racer_(std::move(make_racer)),
      task_(task),
      effort_(effort),
      lanes_(
          std::clamp(most_boxes_in_all_lanes / (fleet.count + 1), std::int64_t{1}, task.parameters.whole("searches"))),
      has_rules_(has_placing_rules(fleet.instance)) {
    report();
}

void Race::report() const {
    const Instance& instance = fleet_.instance;
    if (instance.problem == Problem::container_loading) {
        effort_.report_improvement((fleet_.volume - best_.volume_left) / fleet_.capacities.front());
    } else {
        const bool is_strip = instance.problem == Problem::strip_packing;
        effort_.report_improvement(is_strip ? to_double({std::llround(best_.cost), instance.length_places})
                                            : best_.cost);
    }
}

void Race::offer(const Draft& draft) {
    if (draft.beats(best_)) {
        best_ = draft;
        work_at_last_gain_ = work_;
        report();
    }
}

void Race::prove(double least_cost) {
    if (least_cost > least_cost_ && fleet_.instance.problem == Problem::bin_packing) {
        effort_.prove_bound(least_cost_ = least_cost);
    }
}

bool Race::is_perfect(const Draft& draft) const {
    if (fleet_.instance.problem == Problem::container_loading) {
        return draft.volume_left == 0 || fleet_.volume - draft.volume_left >= fleet_.capacities.front();
    }
    return draft.volume_left == 0 && draft.cost <= least_cost_ * (1 + sum_error);
}

bool Race::is_over() const {
    // Where boxes must be borne, the few packings that will do take longer to find.
    const double easy_count = has_rules_ ? 3 : 10;
    const double patience = 2000 * std::pow(std::max(1.0, static_cast<double>(fleet_.count) / easy_count), 8);
    return is_perfect(best_) || effort_.is_spent() || work_ - work_at_last_gain_ >= patience;
}

/// A stint is long enough for long steps and slow laps to even out, and short beside the work so far.
std::vector<double> Race::lap_ends(double most_work) const {
    const double longest_step = std::ranges::max_element(lanes_, {}, &Lane::longest_step)->longest_step;
    const double length = std::min({most_work, work_ / 5, std::max(8 * longest_lap, 30 * longest_step)});
    std::vector<double> ends;
    for (double end = work_; ends.empty() || end - work_ < length;) {
        ends.push_back(end += std::min(longest_lap, shortest_lap + end / 40));
    }
    return ends;
}

/// Nothing if time cut it short.
std::optional<Race::Standing> Race::run_lap(std::size_t number, double end) {
    Lane& lane = lanes_[number];
    if (!lane.racer) {
        lane.racer = make_racer_(static_cast<int>(number));
        lane.racer->adopt(best_);
    } else if (best_.beats(lane.racer->best)) {
        lane.racer->adopt(best_);
    }
    const Draft& own = lane.racer->best;
    const Draft before{{}, own.volume_left, own.cost};
    Random random(task_.seed, laps_ + lane.standings.size() + 1, static_cast<std::uint32_t>(number));
    while (lane.work < end && !is_perfect(own) && !effort_.is_out_of_time()) {
        const double work = lane.racer->step(random, effort_);
        lane.work += work;
        lane.longest_step = std::max(lane.longest_step, work);
    }
    if (effort_.is_out_of_time()) {
        return std::nullopt;
    }
    return Standing{
        own.beats(before) || (lane.standings.empty() && own.beats(best_)) ? std::optional(own) : std::nullopt,
        lane.racer->least_cost};
}

/// Laps count in a fixed order: the first of each lane, then the second. A free thread takes the earliest that it can.
void Race::run_laps(const std::vector<double>& ends) {
    std::size_t end = std::min<std::size_t>(ends.size() * lanes_.size(), effort_.evaluations_left());
    const auto next_of = [&](const Lane& lane) {
        return lane.is_busy ? SIZE_MAX : lane.standings.size() * lanes_.size() + (&lane - lanes_.data());
    };
    std::mutex mutex;
    for_each_in_parallel(
        std::min<std::size_t>(task_.threads, lanes_.size()), task_.threads, [&](std::size_t /*index*/, int /*thread*/) {
            std::unique_lock lock(mutex);
            for (;;) {
                Lane& lane = *std::ranges::min_element(lanes_, {}, next_of);
                const std::size_t place = next_of(lane);
                if (place >= end) {
                    return;
                }
                lane.is_busy = true;
                lock.unlock();
                std::optional<Standing> standing = run_lap(place % lanes_.size(), ends[place / lanes_.size()]);
                lock.lock();
                lane.is_busy = false;
                if (!standing) {
                    end = std::min(end, place);
                    continue;
                }
                const Draft& own = lane.racer->best;
                const double proven = standing->least_cost * (1 + sum_error);
                const bool is_last = is_perfect(own) || (fleet_.instance.problem == Problem::bin_packing &&
                                                         own.volume_left == 0 && own.cost <= proven);
                end = is_last ? std::min(end, place + 1) : end;
                lane.standings.push_back(std::move(*standing));
            }
        });
    for (std::size_t place = 0; place < end && !is_optimal(); ++place) {
        const Standing& standing = lanes_[place % lanes_.size()].standings[place / lanes_.size()];
        work_ = ends[place / lanes_.size()];
        effort_.count_evaluations(1);
        if (standing.better) {
            offer(*standing.better);
        }
        prove(standing.least_cost);
    }
}

void Race::run_stint(double most_work) {
    if (is_over()) {
        return;
    }
    const std::vector<double> ends = lap_ends(most_work);
    for (Lane& lane : lanes_) {
        lane.standings.clear();
        lane.longest_step = 0;
    }
    run_laps(ends);
    laps_ += ends.size();
}

void Race::run(double work) {
    for (const double end = work_ + work; work_ < end && !is_over();) {
        run_stint(end - work_);
    }
}

}  // namespace packlab::bins
