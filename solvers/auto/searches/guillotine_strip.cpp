#include "solvers/auto/searches/guillotine_strip.hpp"

#include <cmath>

#include "solvers/auto/cuts/shelves.hpp"

namespace packlab::searches {

using choice::Role;

StripCutting::StripCutting(const Subproblem& task, bins::Fleet fleet, Effort& effort)
    : task_(task),
      effort_(effort),
      fleet_(std::move(fleet)),
      choice_(task, choice::Search::guillotine_strip, fleet_.kinds),
      lengths_(fleet_),
      race_(
          fleet_, first_draft(), static_cast<double>(lengths_.least),
          [this](int /*number*/) { return strip_racer_for(choice_, fleet_, lengths_); }, task, effort),
      axis_(open_axis(task.instance)),
      count_(static_cast<double>(fleet_.count)),
      gluing_(task, choice_) {}

bins::Draft StripCutting::first_draft() {
    // Setting a goal cannot be interrupted.
    effort_.set_aside(5 * seconds_to_finish(fleet_.count));
    choice_.runs(&choice_.needed(Role::starts));
    bins::Draft shelves = fleet_.draft_by("shelves", {cuts::shelves_of(task_.instance, fleet_.kinds)});
    effort_.count_evaluations(1);
    return shelves;
}

double StripCutting::take_turns() {
    if (choice_.runs(choice_.find(Role::takes_turns, "blocks"))) {
        return take_turns_with_beams();
    }
    const double turn = std::max(50'000.0, race_.work() / 6);
    race_.run(turn);
    // It seldom succeeds with more pieces.
    glue(count_ <= 1500 ? 3 * turn : turn / 3);
    return turn;
}

double StripCutting::take_turns_with_beams() {
    if (!cargo_ || !beams_) {
        ContainerType container = task_.instance.containers.front();
        container.size[axis_] = length();
        cargo_.emplace(task_.instance, fleet_.kinds, demands_of(fleet_.kinds), container);
        beams_.emplace(*cargo_, axis_, task_.seed, task_.threads, effort_);
    }
    beams_->must_beat(static_cast<std::int32_t>(divide_rounding_up(length(), cargo_->unit[axis_])));
    const std::int64_t before = effort_.evaluations();
    const bool is_shorter = !beams_->is_done() && beams_->step() == blocks::BeamEnd::reached;
    const double work = 300 + 0.2 * count_ * static_cast<double>(effort_.evaluations() - before);
    if (is_shorter) {
        race_.offer(fleet_.draft_by("blocks", {{0, beams_->best().placements()}}));
        beams_length_ = length();
        return work;
    }
    const double turn = beams_->is_done() ? std::min(1e5, 4 * std::pow(count_, 2)) : work;
    const double racing = turn * share_of_race(length() < beams_length_);
    glue(turn);
    if (!perfect_) {
        race_.run(racing);
    }
    return work + racing;
}

/// The race is the stronger on few pieces. It gets more while it leads, but beams mostly win the last few units.
double StripCutting::share_of_race(bool leads) const {
    const double usual = std::clamp(std::pow(70 / count_, 2), 0.25, 4.0);
    const double units_to_go = ratio_of(length() - lengths_.least, lengths_.unit);
    return leads ? std::clamp(usual * units_to_go / 4, usual, 4.0) : usual;
}

void StripCutting::glue(double work) {
    // Among coarse sizes, equal faces are mostly chance.
    const double work_per_batch =
        task_.instance.containers.front().size[1 - axis_] / lengths_.unit > 5000 ? 1000 : 20'000;
    if (!race_.is_over()) {
        perfect_ = gluing_.search(static_cast<int>(std::log2(work / work_per_batch + 1)) - 1, effort_);
    }
}

Packing StripCutting::packing() const {
    if (perfect_) {
        return *perfect_;
    }
    task_.credit(best().found_by);
    return packing_of_kinds(task_.instance, fleet_.kinds, best().bins);
}

Packing cut_strip(const Subproblem& task, Effort& effort) {
    bins::Fleet fleet(task.instance);
    if (fleet.count == 0) {
        return packing_of(task.instance, {});
    }
    StripCutting cutting(task, std::move(fleet), effort);
    while (!cutting.is_over()) {
        cutting.take_turns();
    }
    return cutting.packing();
}

}  // namespace packlab::searches
