#include "solvers/auto/searches/one_sheet.hpp"

#include <algorithm>
#include <cmath>

#include "model/bounds.hpp"
#include "solvers/auto/choice/choice.hpp"
#include "solvers/auto/choice/pricing.hpp"
#include "solvers/auto/joining/joining.hpp"
#include "solvers/auto/joining/two_stages.hpp"
#include "solvers/auto/searches/bin_race.hpp"
#include "solvers/common/evaluation.hpp"
#include "solvers/common/rows.hpp"
#include "solvers/rules/tolerances.hpp"

namespace packlab::searches {
namespace {

using choice::Choice;
using choice::Role;

class SheetSearch {
public:
    SheetSearch(const Subproblem& task, Effort& effort)
        : task_(task),
          instance_(task.instance),
          effort_(effort),
          kinds_(kinds_of(instance_)),
          choice_(task, choice::Search::one_sheet, kinds_),
          pricing_(choice::pricing_for(choice_)),
          demands_(demands_of(kinds_)),
          scale_(objective_per_worth(instance_)),
          most_worth_(bound_of(instance_) / scale_) {
        std::vector<Bin> rows;
        complete_in_rows(instance_, kinds_, rows);
        choice_.runs(&choice_.needed(Role::completes));
        offer("rows", rows.empty() ? std::vector<Placement>{} : rows.front().placements);
    }

    [[nodiscard]] bool is_optimal() const { return worth_ >= most_worth_ * (1 - sum_error); }

    /// The recursion and the beam search at that level, beside as much annealing from the best layout.
    void run_round(int level, std::uint64_t round) {
        std::array<patterns::Offer, 2> offers;
        for_each_in_parallel(round == 0 ? 1 : 2, task_.threads, [&](std::size_t number, int /*thread*/) {
            Random random(task_.seed, round, static_cast<std::uint32_t>(number));
            offers[number] = number == 0 ? pricing_.price({instance_, kinds_, demands_, instance_.containers.front(),
                                                           level, !has_proof_ && round % 2 == 0 && round <= 4},
                                                          random, effort_.within())
                                         : anneal(random);
        });
        // The first round's layouts come early in it, and are far better than rows even if its proof runs late.
        const bool is_whole = !effort_.is_out_of_time();
        if (!is_whole && round > 0) {
            return;
        }
        effort_.count_evaluations(is_whole ? 1 : 0);
        work_of_round_ = offers[0].work;
        idle_work_ += offers[0].work;
        for (patterns::Offer& each : offers) {
            for (std::size_t index = 0; index < each.layouts.size(); ++index) {
                offer(each.found_by[index], std::move(each.layouts[index]));
            }
        }
        if (const std::optional<double> most = offers[0].most_worth) {
            has_proof_ = true;
            most_worth_ = std::min(most_worth_, *most);
            effort_.prove_bound(is_optimal() ? objective_of(instance_, packing()) : most_worth_ * scale_);
        }
    }

    /// Until the method for limited copies has done that much work. The rounds get a part of it beside that.
    void run(double most_work = INFINITY) {
        constexpr std::uint64_t highest_level = 12;
        constexpr double share_for_rounds = 0.1;
        const double patience = 2000 * std::pow(std::max(1.0, static_cast<double>(item_count(instance_)) / 5), 8);
        const patterns::Enquiry enquiry{instance_, kinds_, demands_, instance_.containers.front()};
        const auto [name, method] = limited_copies_method(enquiry);
        double work_of_method = 0;
        double work_of_rounds = 0;
        for (std::uint64_t round = 1, turn = 1; !is_optimal() && !effort_.is_spent() && idle_work_ < patience;) {
            if (std::isfinite(most_work) && (!method || work_of_method > most_work)) {
                return;
            }
            if (method && work_of_rounds + 2 * work_of_round_ >= share_for_rounds * work_of_method) {
                work_of_method += take_turn(name, *method, turn++);
                continue;
            }
            run_round(static_cast<int>(round <= highest_level ? round : 2 + round % (highest_level - 1)), round);
            work_of_rounds += 2 * work_of_round_;
            ++round;
        }
    }

    [[nodiscard]] Packing packing() const {
        task_.credit(found_by_);
        return packing_of_kinds(instance_, kinds_, bins_);
    }

private:
    [[nodiscard]] std::pair<std::string_view, std::unique_ptr<joining::SheetMethod>> limited_copies_method(
        const patterns::Enquiry& enquiry) const {
        const choice::Method* const strips = choice_.find(Role::takes_turns, "strips");
        if (std::unique_ptr<joining::SheetMethod> method =
                strips != nullptr ? joining::make_strip_search(enquiry) : nullptr) {
            choice_.runs(strips);
            return {strips->name, std::move(method)};
        }
        const bool joins = choice_.runs(choice_.find(Role::takes_turns, "joining"));
        return {"joining", joins ? joining::make_joining(enquiry) : nullptr};
    }

    /// Returns its work. A long turn counts as several evaluations.
    double take_turn(std::string_view name, joining::SheetMethod& method, std::uint64_t turn) {
        constexpr double work_per_evaluation = 1000;
        joining::Incumbent known{worth_};
        for (const Placement& piece : bins_.front().placements) {
            known.area += kinds_[piece.item].volume;
        }
        Random random(task_.seed, turn, 2);
        patterns::Offer found = method.run_round(known, random, effort_.within());
        if (!effort_.is_out_of_time()) {
            effort_.count_evaluations(
                std::min(effort_.evaluations_left(), 1 + static_cast<std::int64_t>(found.work / work_per_evaluation)));
            idle_work_ += found.work;
            for (std::vector<Placement>& layout : found.layouts) {
                offer(name, std::move(layout));
            }
        }
        return found.work;
    }

    void offer(std::string_view method, std::vector<Placement> layout) {
        std::vector<Bin> bins{{0, std::move(layout)}};
        if (const double worth = worth_of(kinds_, bins); worth > worth_ || bins_.empty()) {
            worth_ = worth;
            bins_ = std::move(bins);
            found_by_ = method;
            idle_work_ = 0;
            effort_.report_improvement(worth * scale_);
        }
    }

    [[nodiscard]] patterns::Offer anneal(Random& random) const {
        constexpr double step = 200;
        const std::unique_ptr<Squeezer> squeezer = choice_.squeezer(choice_.needed(Role::makes_room));
        std::vector<Demand> left = demands_beyond(kinds_, bins_);
        double left_worth = 0;
        for (auto& [kind, count] : left) {
            count = std::min(
                count, 1 + static_cast<std::int64_t>(static_cast<double>(volume_of(instance_.containers.front().size)) /
                                                     kinds_[kind].volume / 4));
            left_worth += kinds_[kind].worth() * static_cast<double>(count);
        }
        squeezer->start(instance_.containers, bins_, pool_of(left));
        std::vector<Bin> best = bins_;
        for (double work = work_of_round_; work > 0 && !effort_.within().is_out_of_time(); work -= step) {
            if (squeezer->squeeze(step,
                                  std::max(tiny, (left_worth + worth_ - worth_of(kinds_, best)) * (1 - clear_margin)),
                                  random)) {
                best = squeezer->bins();
            }
        }
        return {.layouts = {best.front().placements}, .found_by = {squeezer->name}};
    }

    const Subproblem& task_;
    const Instance& instance_;
    Effort& effort_;
    std::vector<Kind> kinds_;
    Choice choice_;
    patterns::Pricing pricing_;
    std::vector<Demand> demands_;
    double scale_;  ///< The objective of a unit of worth.
    double most_worth_;
    bool has_proof_ = false;
    double worth_ = 0;
    std::vector<Bin> bins_;
    std::string_view found_by_;
    double work_of_round_ = 0;
    double idle_work_ = 0;
};

}  // namespace

Packing cut_sheet(const Subproblem& task, Effort& effort) {
    const Instance& instance = task.instance;
    // Kinds take long to make for very many items, and the race makes its own.
    const std::vector<Kind> no_kinds;
    const Choice outline(task, choice::Search::one_sheet, no_kinds);
    if (outline.runs(outline.find(Role::leads))) {
        return race_in_one_container(task, effort);
    }
    SheetSearch search(task, effort);
    if (!search.is_optimal()) {
        search.run_round(0, 0);
    }
    const choice::Method* const repacking = outline.find(Role::takes_turns, "repacking");
    if (repacking != nullptr) {
        constexpr double work_before_the_race = 30'000;
        search.run(work_before_the_race);
    }
    if (!search.is_optimal() && !effort.is_spent() && outline.runs(repacking)) {
        Effort racing = effort.part(1, effort.evaluations_left());
        Packing raced = race_in_one_container(task, racing);
        const std::string racer = task.credited();
        effort.count_evaluations_of(racing);
        if (packed_volume(raced) > packed_volume(search.packing())) {
            effort.report_improvement(objective_of(instance, raced));
            task.credit(racer);
            return raced;
        }
        return search.packing();
    }
    search.run();
    return search.packing();
}

}  // namespace packlab::searches
