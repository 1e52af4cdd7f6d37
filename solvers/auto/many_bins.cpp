#include "solvers/auto/many_bins.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "model/bin_bound.hpp"
#include "model/bounds.hpp"
#include "model/verifier/verifier.hpp"
#include "solvers/auto/bin_methods.hpp"
#include "solvers/auto/bins/repeats.hpp"
#include "solvers/auto/bins/sequence.hpp"
#include "solvers/auto/container.hpp"
#include "solvers/auto/cuts/offcuts.hpp"
#include "solvers/auto/exact/fleet_bound.hpp"
#include "solvers/auto/exact/small_order.hpp"
#include "solvers/auto/fitting/best_fit.hpp"
#include "solvers/auto/one_sheet.hpp"
#include "solvers/common/rows.hpp"

namespace packlab {
namespace {

bins::Draft first_draft(const bins::Fleet& fleet, const Task& task, Effort& effort) {
    if (fleet.count == 0) {
        return {};
    }
    effort.set_aside(2 * seconds_to_finish(fleet.count));
    const auto completed = [&](std::vector<Bin> bins) {
        complete_in_rows(fleet.instance, fleet.kinds, bins);
        return fleet.draft_of(std::move(bins));
    };
    bins::Draft first{{}, INFINITY};
    const bool fits_best = uses(task, AutoMethod::best_fit) && fitting::suits(fleet.instance, fleet.kinds);
    if (fits_best) {
        first = completed(fitting::pack(fleet.instance, fleet.kinds, 0, task.threads, effort));
    }
    // With more kinds, best fit is as good and far quicker.
    constexpr std::size_t most_kinds_in_sequence = 5000;
    if (!fits_best || fleet.kinds.size() <= most_kinds_in_sequence) {
        const std::unique_ptr<Filler> filler = BinMethods(fleet, switched_off(task)).filler(0);
        Random random(task.seed, 0, 0);
        bins::Draft draft = completed(
            bins::Sequence(fleet, *filler).pack({demands_of(fleet.kinds), fleet.stock, 0, 4}, random, effort).bins);
        if (!first.beats(draft)) {
            first = std::move(draft);
        }
    }
    effort.count_evaluations(effort.is_out_of_time() ? 0 : 1);
    if (first.volume_left > 0) {
        if (bins::Draft plain = completed({}); plain.volume_left < first.volume_left) {
            return plain;
        }
    }
    return first;
}

bins::Race race_for(const bins::Fleet& fleet, const Task& task, Effort& effort) {
    bins::Draft first = first_draft(fleet, task, effort);
    const double bound = effort.evaluations() == 0 || fleet.count == 0 ? 0 : best_bound_of(task.instance);
    return {
        fleet, std::move(first),
        bound, [&fleet, without = switched_off(task)](int number) { return BinMethods(fleet, without).racer(number); },
        task,  effort};
}

}  // namespace

BinSearch::BinSearch(const Task& task, Effort& effort)
    : task_(task), effort_(effort), fleet_(task.instance), race_(race_for(fleet_, task, effort)) {}

bool BinSearch::is_over() const {
    return race_.is_optimal() || effort_.is_spent() || (race_.is_over() && has_looked_last_);
}

void BinSearch::advance() {
    // A race that gives up has had few boxes, for which the other searches end by themselves.
    const double work_of_last_look = std::min(1e5, 50 * std::pow(static_cast<double>(fleet_.count), 3));
    if (race_.is_over()) {
        has_looked_last_ = true;
        search_aside(work_of_last_look);
    } else if (race_.work() >= next_aside_) {
        const double work = std::max(300.0, race_.work());
        next_aside_ = 4 * work;
        search_aside(work);
    } else {
        race_.run_stint(next_aside_ - race_.work());
    }
}

void BinSearch::search_aside(double work) {
    if (fleet_.instance.problem != Problem::bin_packing) {
        return;
    }
    const std::size_t types = fleet_.costs.size();
    const auto size = static_cast<double>(types * fleet_.instance.items.size());
    const bool is_exact = uses(task_, AutoMethod::exact);
    if (is_exact && best().volume_left == 0 && types > 1 && size <= std::min(600.0, 30 + work / 300) &&
        !std::exchange(has_bound_, true)) {
        race_.prove(exact::fleet_bound(fleet_, best().cost));
    }
    if (!race_.is_optimal() && (types == 1 || race_.work() > 0)) {
        search_cheaper_containers(work);
    }
    if (is_exact && !race_.is_optimal() && fleet_.count <= exact::most_boxes_of_an_order && race_.work() > 0) {
        search_exactly(work);
    }
}

void BinSearch::search_exactly(double work) {
    const double to_beat = best().volume_left == 0 ? best().cost : INFINITY;
    const exact::Verdict verdict =
        exact::search_small_order(fleet_, to_beat, static_cast<std::int64_t>(3 * work), effort_);
    if (effort_.is_spent()) {
        return;
    }
    const bool is_valid =
        verdict.cheaper &&
        !find_fault(fleet_.instance, packing_of_kinds(fleet_.instance, fleet_.kinds, verdict.cheaper->bins));
    if (is_valid) {
        effort_.count_evaluations(1);
        race_.offer(*verdict.cheaper);
    }
    if (const double least = verdict.cheaper ? verdict.cheaper->cost : to_beat; verdict.is_proven && least < INFINITY) {
        race_.prove(least);
    }
}

/// By the search of container loading. Nothing unless every box goes in.
std::optional<Bin> BinSearch::load_into(std::size_t container, const std::vector<Demand>& demands, double work) const {
    const Instance& instance = fleet_.instance;
    Instance one = instance;
    one.containers = {instance.containers[container]};
    one.items.clear();
    Weight weight = 0;
    for (const auto& [kind, count] : demands) {
        ItemType& item = one.items.emplace_back(instance.items[fleet_.kinds[kind].items.front().first]);
        item.quantity = count;
        item.value.reset();
        weight += item.weight * count;
    }
    const auto fits = [&](const ItemType& item) { return fits_alone(one, item, one.containers.front()); };
    if (!std::ranges::all_of(one.items, fits) || weight > payload_of(one.containers.front()).value_or(weight) ||
        fewest_bins(one) > 1) {
        return std::nullopt;
    }
    one.problem = Problem::container_loading;
    const double work_per_evaluation = instance.guillotine ? 2000 : 25;
    Effort inner = effort_.part(1, 1 + static_cast<std::int64_t>(work / work_per_evaluation));
    Packing packing =
        (instance.guillotine ? cut_sheet : load_container)({one, task_.parameters, task_.seed, task_.threads}, inner);
    if (!packing.unpacked.empty() || effort_.is_out_of_time()) {
        return std::nullopt;
    }
    for (Placement& box : packing.bins.front().placements) {
        box.item = demands[box.item].kind;
    }
    return Bin{container, std::move(packing.bins.front().placements)};
}

/// The whole cargo into one container; or else each of a few bins into a cheaper one.
void BinSearch::search_cheaper_containers(double work) {
    std::vector<std::size_t> by_cost(fleet_.costs.size());
    std::iota(by_cost.begin(), by_cost.end(), 0);
    std::ranges::stable_sort(by_cost, {}, [&](std::size_t type) { return fleet_.costs[type]; });
    const auto cheapest_for = [&](const std::vector<Demand>& demands, double to_beat,
                                  const std::vector<std::int64_t>& stock, double share) {
        std::vector<std::size_t> types = by_cost;
        const double volume = fleet_.volume_of(demands) * (1 - 1e-12);
        std::erase_if(types, [&](std::size_t type) {
            return stock[type] == 0 || fleet_.costs[type] >= to_beat * (1 - 1e-12) || fleet_.capacities[type] < volume;
        });
        // The cheapest would gain most, and the dearest are likeliest to do.
        const auto half = static_cast<std::ptrdiff_t>(std::clamp(work / 4000, 1.0, 4.0));
        if (std::ssize(types) > 2 * half) {
            types.erase(types.begin() + half, types.end() - half);
        }
        std::optional<Bin> bin;
        for (std::size_t index = 0; index < types.size() && !bin && !effort_.is_spent(); ++index) {
            bin = load_into(types[index], demands, share * work / static_cast<double>(types.size()));
        }
        return bin;
    };
    std::vector<Bin> bins;
    if (std::optional<Bin> whole =
            cheapest_for(demands_of(fleet_.kinds), best().volume_left == 0 ? best().cost : INFINITY, fleet_.stock,
                         by_cost.size() > 1 ? 0.5 : 2)) {
        bins = {std::move(*whole)};
    } else if (constexpr double least_work_for_a_bin = 20'000;
               by_cost.size() > 1 && best().bins.size() > 1 &&
               work >= least_work_for_a_bin * static_cast<double>(best().bins.size())) {
        bins = best().bins;
        for (Bin& bin : bins) {
            bin = cheapest_for(contents_of(bin), fleet_.costs[bin.container], fleet_.stock_after(bins),
                               0.1 / static_cast<double>(bins.size()))
                      .value_or(bin);
        }
    }
    if (const bins::Draft draft = fleet_.draft_of(std::move(bins)); draft.beats(best()) && !effort_.is_spent()) {
        effort_.count_evaluations(1);
        race_.offer(draft);
    }
}

Packing BinSearch::packing(const Effort& time_left) const {
    const Instance& instance = fleet_.instance;
    std::vector<Bin> bins = best().bins;
    const bool gathers_waste = task_.prefers_offcuts && instance.guillotine;
    if (!gathers_waste && bins.size() > 1 && fleet_.has_copies()) {
        bins = bins::with_fewer_patterns(fleet_, *BinMethods(fleet_).filler(0), std::move(bins));
    }
    bins = bins::with_repeats_alike(bins);
    if (gathers_waste) {
        bins = cuts::with_larger_offcut(fleet_, std::move(bins), task_.seed, time_left);
    }
    return packing_of_kinds(instance, fleet_.kinds, std::move(bins));
}

Packing pack_bins(const Task& task, Effort& effort) {
    Effort searching = effort.reported_part(share_before_wishes(task));
    BinSearch search(task, searching);
    while (!search.is_over()) {
        search.advance();
    }
    effort.add(searching);
    return search.packing(effort);
}

}  // namespace packlab
