#include "solvers/auto/searches/guillotine_strip.hpp"

#include <cmath>

#include "solvers/auto/blocks/shortening.hpp"
#include "solvers/auto/choice/choice.hpp"
#include "solvers/auto/cuts/shelves.hpp"
#include "solvers/auto/searches/gluing_turns.hpp"
#include "solvers/auto/searches/strip_racers.hpp"

namespace packlab::searches {
namespace {

using choice::Choice;
using choice::Role;

/// The methods take turns at one strip.
class StripTurns {
public:
    StripTurns(const bins::Fleet& fleet, bins::Race& race, const StripLengths& lengths, const Subproblem& task,
               const Choice& choice, Effort& effort)
        : fleet_(fleet),
          race_(race),
          lengths_(lengths),
          task_(task),
          effort_(effort),
          axis_(open_axis(task.instance)),
          count_(static_cast<double>(fleet.count)),
          gluing_(task, choice) {}

    /// These return a packing without waste, if gluing finds one. Any other is the race's.
    std::optional<Packing> without_beams() {
        std::optional<Packing> perfect;
        while (!perfect && !race_.is_over()) {
            const double turn = std::max(50'000.0, race_.work() / 6);
            race_.run(turn);
            // It seldom succeeds with more pieces.
            perfect = glue(count_ <= 1500 ? 3 * turn : turn / 3);
        }
        return perfect;
    }

    std::optional<Packing> with_beams() {
        ContainerType container = task_.instance.containers.front();
        container.size[axis_] = length();
        const blocks::Cargo cargo(task_.instance, fleet_.kinds, demands_of(fleet_.kinds), container);
        blocks::Shortening beams(cargo, axis_, task_.seed, task_.threads, effort_);
        Length beams_length = open_side;
        while (!race_.is_over()) {
            beams.must_beat(static_cast<std::int32_t>(divide_rounding_up(length(), cargo.unit[axis_])));
            const std::int64_t before = effort_.evaluations();
            if (!beams.is_done() && beams.step() == blocks::BeamEnd::reached) {
                race_.offer(fleet_.draft_by("blocks", {{0, beams.best().placements()}}));
                beams_length = length();
                continue;
            }
            const double work = 300 + 0.2 * count_ * static_cast<double>(effort_.evaluations() - before);
            const double turn = beams.is_done() ? std::min(1e5, 4 * std::pow(count_, 2)) : work;
            if (std::optional<Packing> perfect = glue(turn)) {
                return perfect;
            }
            race_.run(turn * share_of_race(length() < beams_length));
        }
        return std::nullopt;
    }

private:
    [[nodiscard]] Length length() const { return length_used(race_.best().bins.front(), axis_); }

    /// The race is the stronger on few pieces. It gets more while it leads, but beams mostly win the last few units.
    [[nodiscard]] double share_of_race(bool leads) const {
        const double usual = std::clamp(std::pow(70 / count_, 2), 0.25, 4.0);
        const double units_to_go = ratio_of(length() - lengths_.least, lengths_.unit);
        return leads ? std::clamp(usual * units_to_go / 4, usual, 4.0) : usual;
    }

    std::optional<Packing> glue(double work) {
        // Among coarse sizes, equal faces are mostly chance.
        const double work_per_batch =
            task_.instance.containers.front().size[1 - axis_] / lengths_.unit > 5000 ? 1000 : 20'000;
        return race_.is_over() ? std::nullopt
                               : gluing_.search(static_cast<int>(std::log2(work / work_per_batch + 1)) - 1, effort_);
    }

    const bins::Fleet& fleet_;
    bins::Race& race_;
    StripLengths lengths_;
    const Subproblem& task_;
    Effort& effort_;
    std::size_t axis_;
    double count_;
    GluingTurns gluing_;
};

}  // namespace

Packing cut_strip(const Subproblem& task, Effort& effort) {
    const Instance& instance = task.instance;
    const bins::Fleet fleet(instance);
    if (fleet.count == 0) {
        return packing_of(instance, {});
    }
    // Setting a goal cannot be interrupted.
    effort.set_aside(5 * seconds_to_finish(fleet.count));
    const Choice choice(task, choice::Search::guillotine_strip, fleet.kinds);
    choice.runs(&choice.needed(Role::starts));
    bins::Draft shelves = fleet.draft_by("shelves", {cuts::shelves_of(instance, fleet.kinds)});
    effort.count_evaluations(1);
    const StripLengths lengths(fleet);
    bins::Race race(
        fleet, std::move(shelves), static_cast<double>(lengths.least),
        [&](int /*number*/) { return strip_racer_for(choice, fleet, lengths); }, task, effort);
    if (!race.is_over()) {
        StripTurns turns(fleet, race, lengths, task, choice, effort);
        if (std::optional<Packing> perfect =
                choice.runs(choice.find(Role::takes_turns, "blocks")) ? turns.with_beams() : turns.without_beams()) {
            return std::move(*perfect);
        }
    }
    task.credit(race.best().found_by);
    return packing_of_kinds(instance, fleet.kinds, race.best().bins);
}

}  // namespace packlab::searches
