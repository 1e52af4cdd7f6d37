#include "solvers/auto/preferences/handling.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <utility>

#include <map>
#include <set>
#include "solvers/auto/bins/repeats.hpp"
#include "solvers/auto/preferences/regrouping.hpp"
#include "solvers/auto/stowing/stowing.hpp"
#include "solvers/rules/support.hpp"

namespace packlab::preferences {
namespace {

/// Ends a search that has had a good part of its time, and found its best in the first quarter of that.
class StallWatch final : public Observer {
public:
    explicit StallWatch(Effort& effort)
        : effort_(effort),
          earliest_(share_before_stall * effort.seconds_left().value_or(INFINITY)),
          outer_(effort.hand_to(this)) {}

    bool wants_stop() override {
        return (outer_ != nullptr && outer_->wants_stop()) || effort_.seconds() > std::max(earliest_, 4 * last_.load());
    }

    void improved(const Improvement& improvement) override {
        last_ = improvement.seconds;
        if (outer_ != nullptr) {
            outer_->improved(improvement);
        }
    }

private:
    static constexpr double share_before_stall = 0.5;

    const Effort& effort_;
    double earliest_;
    Observer* outer_;
    std::atomic<double> last_ = INFINITY;
};

Packing first_packing(Continuation solve, const Subproblem& task, Effort& effort) {
    constexpr double share_for_bins = 0.8;
    const bool is_bins = task.instance.problem == Problem::bin_packing;
    // A fill or a length gains to the last, where a count of bins seldom does.
    Effort first = effort.reported_part(is_bins ? share_for_bins : 1);
    std::optional<StallWatch> watch;
    if (is_bins && first.seconds_left()) {
        watch.emplace(first);
    }
    Packing packing = solve(task, first);
    effort.add(first);
    return packing;
}

/// Solves again with more and more support, and keeps the steadiest packing that is no worse.
void steady(Continuation solve, const Subproblem& task, Packing& best, std::string& found_by, Effort effort,
            std::int64_t evaluations) {
    std::vector<Decimal> supports{{75, 2}, {55, 2}};
    double steadiness = rules::least_support_of(task.instance, best);
    Instance stricter = task.instance;
    for (std::int64_t share = 1, left = evaluations; !supports.empty() && left > 0 && share < INT32_MAX; share *= 4) {
        std::erase_if(supports, [&](Decimal support) {
            if (to_double(support) <= steadiness || effort.is_out_of_time()) {
                return true;
            }
            stricter.support = support;
            Effort attempt = effort.part(1, std::clamp<std::int64_t>(left, 1, share));
            Packing packing = solve(task.trial_on(stricter), attempt);
            left -= attempt.evaluations();
            if (!task.is_better(best, packing)) {
                best = std::move(packing);
                found_by = task.credited().empty() ? "" : task.credited() + ", with support " + to_text(support);
                steadiness = rules::least_support_of(task.instance, best);
            }
            // One that ended by itself would find no more with more work.
            return !attempt.is_spent();
        });
    }
}

/// Likewise for the orders that have an unsteady bin. Each keeps its steadier packing if that takes the same
/// containers.
void steady_each_order(Continuation solve, const Subproblem& task, Packing& best, const Effort& effort,
                       std::int64_t evaluations) {
    const Instance& instance = task.instance;
    const auto by_order = [&](const Packing& packing) {
        std::map<std::int32_t, std::vector<Bin>> bins;
        for (const Bin& bin : packing.bins) {
            bins[instance.items[bin.placements.front().item].order].push_back(bin);
        }
        return bins;
    };
    const auto outline_of = [](const std::vector<Bin>& bins) {
        std::array<std::multiset<std::size_t>, 2> containers_and_items;
        for (const Bin& bin : bins) {
            containers_and_items[0].insert(bin.container);
            std::ranges::for_each(bin.placements,
                                  [&](const Placement& box) { containers_and_items[1].insert(box.item); });
        }
        return containers_and_items;
    };
    std::map<std::int32_t, std::vector<Bin>> own = by_order(best);
    for (const auto& [support, share] : {std::pair(Decimal{75, 2}, 0.6), {Decimal{55, 2}, 1.0}}) {
        Instance stricter = instance;
        stricter.support = std::ranges::max(support, instance.support, {}, to_double);
        for (ItemType& item : stricter.items) {
            const bool is_steady = rules::least_support_of(instance, {own[item.order]}) >= to_double(stricter.support);
            item.quantity = is_steady ? 0 : item.quantity;
        }
        if (item_count(stricter) == 0 || effort.is_out_of_time()) {
            break;
        }
        Effort attempt = effort.part(share, evaluations);
        for (auto& [order, bins] : by_order(solve(task.trial_on(stricter), attempt))) {
            if (outline_of(bins) == outline_of(own[order])) {
                own[order] = std::move(bins);
            }
        }
    }
    best.bins.clear();
    for (auto& [order, bins] : own) {
        std::ranges::move(bins, std::back_inserter(best.bins));
    }
}

/// Bins with the same boxes get one layout. Returns the sum of the costs, by boxes; infinite if a bin has no layout.
double stow_all(const Subproblem& task, std::vector<Bin>& bins, bool are_placed, const Effort& effort) {
    std::vector<std::vector<std::size_t>> repeats = bins::repeats_in(bins);
    const auto boxes_in = [&](const std::vector<std::size_t>& each) { return bins[each.front()].placements.size(); };
    // The small ones may leave time to the others.
    std::ranges::stable_sort(repeats, {}, boxes_in);
    double boxes_left = 0;
    for (const std::vector<std::size_t>& each : repeats) {
        boxes_left += static_cast<double>(boxes_in(each));
    }
    double cost = 0;
    for (const std::vector<std::size_t>& each : repeats) {
        const auto boxes = static_cast<double>(boxes_in(each));
        const Effort own = effort.part(boxes / std::exchange(boxes_left, boxes_left - boxes), 0);
        if (boxes_in(each) > stowing::most_boxes || effort.is_out_of_time()) {
            cost = INFINITY;
            continue;
        }
        const stowing::Stowed stowed =
            stowing::stow_anew(task.instance, bins[each.front()], are_placed, task.seed, own);
        if (!are_placed && !stowed.verdict.is_valid) {
            return INFINITY;
        }
        cost += stowed.verdict.cost * boxes * static_cast<double>(each.size());
        for (const std::size_t index : each) {
            bins[index] = stowed.bin;
        }
    }
    return cost;
}

}  // namespace

Packing solve_for_handling(Continuation solve, const Subproblem& task, Effort& effort, bool can_ask_for_support) {
    constexpr std::int64_t least_evaluations = 256;
    constexpr double share_for_regrouping = 0.2;
    constexpr double share_for_support = 0.35;
    constexpr double share_for_evening_out = 0.6;
    const Instance& instance = task.instance;
    Packing best = first_packing(solve, task, effort);
    std::string found_by = task.credited();
    const std::int64_t evaluations = std::max(least_evaluations, effort.evaluations());
    best = regrouped(solve, task, std::move(best), effort.part(share_for_regrouping, 0), evaluations);
    const bool can_stow = stowing::honoured.includes(constraints_of(instance));
    if (can_ask_for_support && instance.problem == Problem::bin_packing && applies(Constraint::order, instance)) {
        steady_each_order(solve, task, best, effort.part(share_for_support, 0), evaluations);
    } else if (can_ask_for_support) {
        steady(solve, task, best, found_by, effort.part(can_stow ? share_for_support : 1, 0), evaluations);
    }
    if (can_stow) {
        std::vector<Bin> even = evened_out(instance, best.bins);
        if (!even.empty() && std::isfinite(stow_all(task, even, false, effort.part(share_for_evening_out, 0)))) {
            best.bins = std::move(even);
        }
        stow_all(task, best.bins, true, effort);
    }
    task.credit(found_by);
    return best;
}

}  // namespace packlab::preferences
