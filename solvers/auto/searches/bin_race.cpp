#include "solvers/auto/searches/bin_race.hpp"

#include <algorithm>
#include <cmath>

#include "model/bounds.hpp"
#include "solvers/auto/bins/repeats.hpp"
#include "solvers/auto/bins/sequence.hpp"
#include "solvers/auto/choice/racers.hpp"
#include "solvers/auto/fitting/best_fit.hpp"
#include "solvers/auto/preferences/offcuts.hpp"
#include "solvers/common/rows.hpp"

namespace packlab::searches {
namespace {

using choice::Choice;
using choice::Role;

bins::Draft first_draft(const bins::Fleet& fleet, const Choice& choice, const Task& task, Effort& effort) {
    if (fleet.count == 0) {
        return {};
    }
    effort.set_aside(2 * seconds_to_finish(fleet.count));
    choice.runs(&choice.needed(Role::completes));
    const auto completed = [&](std::string_view method, std::vector<Bin> bins) {
        complete_in_rows(fleet.instance, fleet.kinds, bins);
        return fleet.draft_by(method, std::move(bins));
    };
    const auto in_sequence = [&](const choice::Method& filling) {
        const std::unique_ptr<Filler> filler = choice.filler(filling);
        Random random(task.seed, 0, 0);
        return completed(
            filling.name,
            bins::Sequence(fleet, *filler).pack({demands_of(fleet.kinds), fleet.stock, 0, 4}, random, effort).bins);
    };
    bins::Draft first{{}, INFINITY};
    const bool fits_best = choice.runs(choice.find(Role::starts));
    if (fits_best) {
        first = completed("best fit", fitting::pack(fleet.instance, fleet.kinds, 0, task.threads, effort));
    }
    // With more kinds, best fit is as good and far quicker.
    constexpr std::size_t most_kinds_in_sequence = 5000;
    if (!fits_best || fleet.kinds.size() <= most_kinds_in_sequence) {
        if (bins::Draft draft = in_sequence(choice.needed(Role::fills_one_bin)); !first.beats(draft)) {
            first = std::move(draft);
        }
    }
    if (const choice::Method* const layering = choice.find(Role::takes_turns, "layer stacks")) {
        if (bins::Draft draft = in_sequence(*layering); draft.beats(first)) {
            first = std::move(draft);
        }
    }
    effort.count_evaluations(effort.is_out_of_time() ? 0 : 1);
    if (first.volume_left > 0) {
        if (bins::Draft plain = completed("rows", {}); plain.volume_left < first.volume_left) {
            return plain;
        }
    }
    return first;
}

bins::Race race_for(const bins::Fleet& fleet, const Choice& choice, const Task& task, Effort& effort,
                    const std::vector<Bin>* given) {
    bins::Draft first = given != nullptr
                            ? fleet.draft_by("repacking", bins_of_kinds(fleet.instance, fleet.kinds, *given))
                            : first_draft(fleet, choice, task, effort);
    effort.count_evaluations(given != nullptr && !effort.is_out_of_time() ? 1 : 0);
    const double bound = effort.evaluations() == 0 || fleet.count == 0 ? 0 : best_bound_of(task.instance);
    const auto make_racer = [&](int number) { return choice::racer_for(choice.for_search_number(number), fleet); };
    return {fleet, std::move(first), bound, make_racer, task, effort};
}

}  // namespace

BinRace::BinRace(const Subproblem& task, Effort& effort, const std::vector<Bin>* first)
    : task_(task),
      effort_(effort),
      fleet_(task.instance, task.instance.problem == Problem::bin_packing ? task.kerf_in_sizes : 0),
      choice_(task, choice::Search::bins, fleet_.kinds),
      race_(race_for(fleet_, choice_, task, effort, first)) {}

bool BinRace::is_over() const {
    return race_.is_optimal() || effort_.is_spent() || (race_.is_over() && has_paused_last_);
}

std::optional<double> BinRace::advance() {
    constexpr double shortest_pause = 300;
    constexpr double longest_last_pause = 100'000;
    if (race_.is_over()) {
        // A race that gives up has had few boxes, for which the other searches end by themselves.
        has_paused_last_ = true;
        return std::min(longest_last_pause, 50 * std::pow(static_cast<double>(fleet_.count), 3));
    }
    if (race_.work() >= next_pause_) {
        const double work = std::max(shortest_pause, race_.work());
        next_pause_ = 4 * work;
        return work;
    }
    race_.run_stint(next_pause_ - race_.work());
    return std::nullopt;
}

Packing BinRace::packing(const Effort& time_left) const {
    std::vector<Bin> bins = race_.best().bins;
    const bool gathers_waste = task_.prefers_offcuts && choice_.runs(choice_.find(Role::tidies));
    // With more kinds hardly a bin repeats, and the search for those that do would pass the time limit.
    constexpr std::size_t most_kinds_for_repeats = 20'000;
    const bool may_repeat = fleet_.kinds.size() <= most_kinds_for_repeats;
    if (!gathers_waste && bins.size() > 1 && may_repeat && fleet_.has_copies()) {
        const Choice finishing = choice_.for_finishing();
        bins = bins::with_fewer_patterns(fleet_, *finishing.filler(finishing.needed(Role::fills_one_bin)),
                                         std::move(bins));
    }
    if (may_repeat) {
        bins = bins::with_repeats_alike(bins);
    }
    if (gathers_waste) {
        task_.explain(Explanation::Kind::preference, "offcuts",
                      "gathers the waste into one large offcut, and then saves cuts");
        bins = preferences::with_larger_offcut(fleet_, std::move(bins), task_.seed, time_left);
    }
    task_.credit(race_.best().found_by);
    return packing_of_kinds(fleet_.instance, fleet_.kinds, std::move(bins));
}

Packing race_in_one_container(const Subproblem& task, Effort& effort) {
    Effort searching = effort.reported_part(preferences::share_for_search(task));
    BinRace race(task, searching);
    while (!race.is_over()) {
        race.advance();
    }
    effort.add(searching);
    return race.packing(effort);
}

}  // namespace packlab::searches
