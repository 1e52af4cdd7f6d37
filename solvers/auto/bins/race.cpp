#include "solvers/auto/bins/race.hpp"

#include <cmath>

#include "solvers/common/evaluation.hpp"

namespace packlab::bins {
namespace {

constexpr double shortest_lap = 400;
constexpr double longest_lap = 20'000;

}  // namespace

Race::Race(const Fleet& fleet, Draft first, double least_cost, RacerMaker make_racer, const Task& task, Effort& effort)
    : fleet_(fleet),
      best_(std::move(first)),
      least_cost_(least_cost),
      make_racer_(std::move(make_racer)),
      task_(task),
      effort_(effort),
      lanes_(task.parameters.whole("searches")),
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
    return draft.volume_left == 0 && draft.cost <= least_cost_ * (1 + 1e-12);
}

bool Race::is_over() const {
    // Where boxes must be borne, the few packings that will do take longer to find.
    const double easy_count = has_rules_ ? 3 : 10;
    const double patience = 2000 * std::pow(std::max(1.0, static_cast<double>(fleet_.count) / easy_count), 8);
    return is_perfect(best_) || effort_.is_spent() || work_ - work_at_last_gain_ >= patience;
}

void Race::run_lap(std::size_t number) {
    Lane& lane = lanes_[number];
    if (!lane.racer) {
        lane.racer = make_racer_(static_cast<int>(number));
        lane.racer->adopt(best_);
    } else if (best_.beats(lane.racer->best)) {
        lane.racer->adopt(best_);
    }
    Random random(task_.seed, laps_, static_cast<std::uint32_t>(number));
    while (lane.work < work_ && !is_perfect(lane.racer->best) && !effort_.is_out_of_time()) {
        lane.work += lane.racer->step(random, effort_);
    }
    lane.has_finished_lap = !effort_.is_out_of_time();
}

void Race::run(double work) {
    for (const double end = work_ + work; work_ < end && !is_over();) {
        work_ += std::min(longest_lap, shortest_lap + work_ / 40);
        ++laps_;
        const std::size_t entered = std::min<std::size_t>(lanes_.size(), effort_.evaluations_left());
        for_each_in_parallel(entered, task_.threads, [&](std::size_t number, int /*thread*/) { run_lap(number); });
        for (std::size_t number = 0; number < entered && lanes_[number].has_finished_lap; ++number) {
            effort_.count_evaluations(1);
            offer(lanes_[number].racer->best);
            prove(lanes_[number].racer->least_cost);
        }
    }
}

}  // namespace packlab::bins
