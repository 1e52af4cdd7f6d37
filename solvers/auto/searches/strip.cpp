#include "solvers/auto/searches/strip.hpp"

#include <utility>

#include "solvers/auto/blocks/shortening.hpp"
#include "solvers/auto/choice/choice.hpp"
#include "solvers/auto/fitting/best_fit.hpp"
#include "solvers/auto/searches/cut_turns.hpp"
#include "solvers/auto/searches/gluing_turns.hpp"
#include "solvers/auto/searches/layer_turns.hpp"
#include "solvers/auto/searches/skyline_turns.hpp"
#include "solvers/common/rows.hpp"
#include "solvers/common/settle.hpp"
#include "solvers/rules/tolerances.hpp"

namespace packlab::searches {
namespace {

using choice::Choice;
using choice::Role;

using blocks::BeamEnd;

/// A container with room to spare for any usual cargo, `factor` times over.
ContainerType roomy_container(const Instance& instance, const std::vector<Kind>& kinds, double factor) {
    ContainerType container = instance.containers.front();
    const std::size_t axis = open_axis(instance);
    container.size[axis] = 1;
    double length = 0;
    Length longest = 0;
    for (const Kind& kind : kinds) {
        length += kind.volume * static_cast<double>(kind.count) / static_cast<double>(volume_of(container.size));
        longest = std::max(longest, std::ranges::max(kind.turns.front()));
    }
    container.size[axis] = static_cast<Length>(std::min(1e18, factor * (1.3 * length + static_cast<double>(longest))));
    return container;
}

/// The best strip so far. More volume comes before less length.
class BestStrip {
public:
    BestStrip(const Instance& instance, const std::vector<Kind>& kinds, Effort& effort)
        : instance_(instance), kinds_(kinds), effort_(effort), axis_(open_axis(instance)) {}

    void offer(std::string_view method, std::vector<Placement> placements) {
        std::vector<Bin> bins{{0, std::move(placements)}};
        double left = 0;
        for (const Demand& demand : demands_beyond(kinds_, bins)) {
            left += kinds_[demand.kind].volume * static_cast<double>(demand.count);
        }
        if (const std::pair rank(left, length_used(bins.front(), axis_)); rank < rank_) {
            rank_ = rank;
            bins_ = std::move(bins);
            found_by_ = method;
            if (is_whole()) {
                effort_.report_improvement(to_double({length(), instance_.length_places}));
            }
        }
    }

    void offer_with_rows(std::string_view method, std::vector<Placement> placements) {
        std::vector<Bin> bins{{0, std::move(placements)}};
        complete_in_rows(instance_, kinds_, bins);
        offer(method, std::move(bins.front().placements));
    }

    [[nodiscard]] Packing packing(const Subproblem& task) const {
        task.credit(found_by_);
        return packing_of_kinds(instance_, kinds_, bins_);
    }

    [[nodiscard]] bool is_whole() const { return rank_.first == 0; }
    [[nodiscard]] double volume_left() const { return rank_.first; }
    [[nodiscard]] Length length() const { return rank_.second; }
    [[nodiscard]] const std::vector<Bin>& bins() const { return bins_; }

private:
    const Instance& instance_;
    const std::vector<Kind>& kinds_;
    Effort& effort_;
    std::size_t axis_;
    std::pair<double, Length> rank_{INFINITY, 0};
    std::vector<Bin> bins_;
    std::string_view found_by_;
};

/// For a few boxes that must be borne: cuts the end off the best strip, and finds places for the boxes from there.
void place_in_shorter(const Subproblem& task, const std::vector<Kind>& kinds, Squeezer& squeezer, ContainerType strip,
                      int level, BestStrip& best, Effort& effort) {
    const std::size_t axis = open_axis(task.instance);
    Random random(task.seed, level, 1);
    bool has_goal = false;
    double to_beat = 0;
    for (double left = std::exp2(level - 2); left > 0 && !effort.is_spent(); --left) {
        if (!std::exchange(has_goal, true)) {
            strip.size[axis] = best.is_whole() ? best.length() - 1 : strip.size[axis];
            // Each box is listed after those that bear it, so any start of the list stands.
            std::vector<Bin> bins = best.bins();
            std::vector<Placement>& boxes = bins.front().placements;
            settle(boxes);
            boxes.erase(std::ranges::find_if(boxes,
                                             [&](const Placement& box) {
                                                 return box.position[axis] + box.size[axis] > strip.size[axis];
                                             }),
                        boxes.end());
            to_beat = best.volume_left() * (1 - clear_margin);
            squeezer.start({&strip, 1}, bins, pool_of(demands_beyond(kinds, bins)));
        }
        effort.count_evaluations(1);
        if (squeezer.squeeze(100, to_beat, random)) {
            best.offer(squeezer.name, squeezer.bins().front().placements);
            has_goal = false;
        }
    }
}

/// Returns a packing only if gluing finds one.
std::optional<Packing> improve(blocks::Shortening& search, const Subproblem& task, const Choice& choice,
                               const std::vector<Kind>& kinds, const ContainerType& container,
                               const blocks::Cargo& cargo, BestStrip& best, Effort& effort) {
    const choice::Method* const making_room = choice.find(Role::makes_room);
    const Length unit = cargo.unit[open_axis(task.instance)];
    GluingTurns gluing(task, choice);
    CutTurns cuts(task, choice, effort);
    LayerTurns layers(task, choice, kinds);
    SkylineTurns skyline(task, choice, kinds);
    for (BeamEnd end = BeamEnd::reached; end != BeamEnd::spent;) {
        if (end != BeamEnd::reached) {
            if (choice.profile().is_tower) {
                best.offer("layer stacks", layers.search(search.level(), effort));
            }
            if (const Bin* const shorter = cuts.search(best.length(), false)) {
                best.offer("cut trees", shorter->placements);
            }
            if (std::optional<Packing> perfect = gluing.search(search.level(), effort)) {
                return perfect;
            }
            const std::int64_t before = effort.evaluations();
            if (auto shorter = best.is_whole() ? skyline.search(best.length(), effort) : std::nullopt) {
                best.offer("skyline", std::move(*shorter));
            }
            cuts.pass_over(effort.evaluations() - before);
            if (making_room != nullptr) {
                place_in_shorter(task, kinds, *choice.squeezer(*making_room), container, search.level(), best, effort);
            }
        }
        if (best.is_whole() && best.length() / unit <= cargo.room[open_axis(task.instance)]) {
            search.must_beat(static_cast<std::int32_t>(divide_rounding_up(best.length(), unit)));
        }
        end = search.is_done() ? BeamEnd::spent : search.step();
        if (end == BeamEnd::reached || !best.is_whole()) {
            best.offer("blocks", search.best().placements());
        }
    }
    if (const Bin* const shorter = cuts.search(best.length(), true)) {
        best.offer("cut trees", shorter->placements);
    }
    return std::nullopt;
}

/// For very many kinds. Returns whether blocks are to go on from there.
bool fit_best(const Subproblem& task, const std::vector<Kind>& kinds, BestStrip& best, Effort& effort) {
    const Instance& instance = task.instance;
    effort.set_aside(3 * seconds_to_finish(item_count(instance)));
    const bool has_blocks = kinds.size() <= fitting::most_kinds_for_blocks;
    for (std::uint64_t variant = 0; variant == 0 || (!has_blocks && !effort.is_spent()); ++variant) {
        std::vector<Bin> bins = fitting::pack(instance, kinds, variant, task.threads, effort);
        const bool is_whole = !effort.is_out_of_time();
        effort.count_evaluations(is_whole ? 1 : 0);
        if (is_whole || variant == 0) {
            bins.resize(1);
            best.offer_with_rows("best fit", std::move(bins.front().placements));
        }
    }
    return !effort.is_spent() && effort.has_time_for(fitting::seconds_to_make_blocks(kinds.size()));
}

}  // namespace

Packing pack_strip(const Subproblem& task, Effort& effort) {
    const Instance& instance = task.instance;
    const std::size_t axis = open_axis(instance);
    const std::vector<Kind> kinds = kinds_of(instance);
    if (kinds.empty()) {
        return packing_of(instance, {});
    }
    BestStrip best(instance, kinds, effort);
    const Choice choice(task, choice::Search::strip, kinds);
    choice.runs(&choice.needed(Role::completes));
    if (!choice.runs(choice.find(Role::starts))) {
        best.offer_with_rows("rows", {});
    } else if (!fit_best(task, kinds, best, effort)) {
        return best.packing(task);
    }
    choice.runs(&choice.needed(Role::loads));
    for (double factor = 1;; factor *= 4) {
        const ContainerType container = roomy_container(instance, kinds, factor);
        const blocks::Cargo cargo(instance, kinds, demands_of(kinds), container);
        effort.set_aside(2 * seconds_to_finish(cargo.count));
        blocks::Shortening search(cargo, axis, task.seed, task.threads, effort);
        const bool is_cut_short = search.step() == BeamEnd::spent;
        best.offer_with_rows("blocks", search.best().placements());
        const bool could_be_longer = (cargo.room[axis] + 1) * cargo.unit[axis] > container.size[axis] && factor < 1e9;
        if (is_cut_short || search.is_whole() || !could_be_longer ||
            (best.is_whole() && best.length() <= container.size[axis])) {
            std::optional<Packing> perfect =
                is_cut_short ? std::nullopt : improve(search, task, choice, kinds, container, cargo, best, effort);
            return perfect ? std::move(*perfect) : best.packing(task);
        }
    }
}

}  // namespace packlab::searches
