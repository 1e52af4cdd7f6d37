#include "solvers/auto/searches/many_bins.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "model/bin_bound.hpp"
#include "solvers/auto/exact/admission.hpp"
#include "solvers/auto/exact/fleet_bound.hpp"
#include "solvers/auto/exact/small_order.hpp"
#include "solvers/auto/preferences/offcuts.hpp"
#include "solvers/auto/searches/container.hpp"
#include "solvers/auto/searches/limited_sheet.hpp"
#include "solvers/auto/searches/one_sheet.hpp"
#include "solvers/rules/tolerances.hpp"

namespace packlab::searches {

using choice::Role;

namespace {

Continuation driver_for(const Instance& one) {
    if (!one.guillotine) {
        return load_container;
    }
    return is_limited_sheet(one) ? cut_limited_sheet : cut_sheet;
}

}  // namespace

void BinSearch::advance() {
    if (const std::optional<double> work = bins_.advance()) {
        search_aside(*work);
    }
}

std::vector<Bin> BinSearch::bins() const {
    return packing_of_kinds(fleet_.instance, fleet_.kinds, best().bins).bins;
}

void BinSearch::offer(const std::vector<Bin>& bins) {
    race_.offer(fleet_.draft_by("repacking", bins_of_kinds(fleet_.instance, fleet_.kinds, bins)));
}

void BinSearch::search_aside(double work) {
    // The linear programme has a column for each item in each container type. A longer search can afford more.
    constexpr double columns_at_once = 30;
    constexpr double most_columns = 600;
    constexpr double work_per_column = 300;
    const choice::Choice& choice = bins_.choice();
    const std::size_t types = fleet_.costs.size();
    const auto columns = static_cast<double>(types * fleet_.instance.items.size());
    if (best().volume_left == 0 && columns <= std::min(most_columns, columns_at_once + work / work_per_column) &&
        choice.runs(choice.find(Role::proves, "fleet bound")) && !std::exchange(has_bound_, true)) {
        race_.prove(exact::fleet_bound(fleet_, best().cost));
    }
    if (!race_.is_optimal() && (types == 1 || race_.work() > 0) &&
        choice.runs(choice.find(Role::takes_turns, "cheaper containers"))) {
        search_cheaper_containers(work);
    }
    if (best().volume_left > 0 && choice.runs(choice.find(Role::takes_turns, "refilling"))) {
        refill_bins(work);
    }
    if (!race_.is_optimal() && race_.work() > 0 && choice.runs(choice.find(Role::proves, "branch and bound"))) {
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
    if (verdict.cheaper && exact::is_admissible(fleet_.instance, fleet_.kinds, verdict.cheaper->bins)) {
        effort_.count_evaluations(1);
        race_.offer(fleet_.draft_by("branch and bound", verdict.cheaper->bins));
    }
    if (const double least = verdict.cheaper ? verdict.cheaper->cost : to_beat; verdict.is_proven && least < INFINITY) {
        race_.prove(least);
    }
}

/// An item for each of the demands.
Instance BinSearch::one_container_for(std::size_t container, const std::vector<Demand>& demands) const {
    const Instance& instance = fleet_.instance;
    Instance one = instance;
    one.containers = {instance.containers[container]};
    one.items.clear();
    for (const auto& [kind, count] : demands) {
        ItemType& item = one.items.emplace_back(instance.items[fleet_.kinds[kind].items.front().first]);
        item.quantity = std::min<std::int64_t>(count, fleet_.kinds[kind].max_per_container);
        item.max_per_container = item.group = 0;
        item.value.reset();
    }
    return one;
}

/// By the search of container loading. Nothing if time cut that short.
std::optional<Bin> BinSearch::best_load(Instance one, std::size_t container, const std::vector<Demand>& demands,
                                        double work) const {
    one.problem = Problem::container_loading;
    const double work_per_evaluation = one.guillotine ? 2000 : 25;
    Effort inner = effort_.part(1, 1 + static_cast<std::int64_t>(work / work_per_evaluation));
    Packing packing = driver_for(one)(task_.trial_on(one), inner);
    if (packing.bins.empty() || effort_.is_out_of_time()) {
        return std::nullopt;
    }
    for (Placement& box : packing.bins.front().placements) {
        box.item = demands[box.item].kind;
    }
    return Bin{container, std::move(packing.bins.front().placements)};
}

/// Nothing unless every box goes in.
std::optional<Bin> BinSearch::load_into(std::size_t container, const std::vector<Demand>& demands, double work) const {
    const Instance one = one_container_for(container, demands);
    Weight weight = 0;
    for (const ItemType& item : one.items) {
        weight += item.weight * item.quantity;
    }
    const auto fits = [&](const ItemType& item) { return fits_alone(one, item, one.containers.front()); };
    const auto is_allowed = [&](const Demand& demand) {
        return demand.count <= fleet_.kinds[demand.kind].max_per_container;
    };
    if (!std::ranges::all_of(demands, is_allowed) || !std::ranges::all_of(one.items, fits) ||
        weight > payload_of(one.containers.front()).value_or(weight) || fewest_bins(one) > 1) {
        return std::nullopt;
    }
    const std::optional<Bin> bin = best_load(one, container, demands, work);
    return bin && std::ssize(bin->placements) == item_count(one) ? bin : std::nullopt;
}

/// Where the stock is short: loads one bin after another anew, with the most of its own boxes and those left out.
void BinSearch::refill_bins(double work) {
    constexpr double least_work_for_a_bin = 2000;
    constexpr double units_of_value = 1e9;
    std::vector<Bin> bins = best().bins;
    const auto count = std::min(bins.size(), 1 + static_cast<std::size_t>(work / 2 / least_work_for_a_bin));
    for (std::size_t left = count; left > 0 && !effort_.is_spent(); --left) {
        Bin& bin = bins[refilled_++ % bins.size()];
        const Bin before = bin;
        bin.placements.clear();
        const std::vector<Demand> demands = demands_beyond(fleet_.kinds, bins);
        Instance one = one_container_for(bin.container, demands);
        for (std::size_t item = 0; fleet_.kerf_in_sizes > 0 && item < demands.size(); ++item) {
            const double share = fleet_.net_volume_of({{demands[item].kind, 1}}) / fleet_.capacities[bin.container];
            one.items[item].value = std::llround(units_of_value * std::min(1.0, share));
        }
        bin = best_load(std::move(one), bin.container, demands, work / 2 / static_cast<double>(count)).value_or(before);
        bin = fleet_.net_volume_of(contents_of(bin)) > fleet_.net_volume_of(contents_of(before)) ? bin : before;
    }
    if (const bins::Draft draft = fleet_.draft_by("refilling", std::move(bins));
        draft.beats(best()) && !effort_.is_spent()) {
        effort_.count_evaluations(1);
        race_.offer(draft);
    }
}

/// The whole cargo into one container; or else each of a few bins into a cheaper one.
void BinSearch::search_cheaper_containers(double work) {
    std::vector<std::size_t> by_cost(fleet_.costs.size());
    std::iota(by_cost.begin(), by_cost.end(), 0);
    std::ranges::stable_sort(by_cost, {}, [&](std::size_t type) { return fleet_.costs[type]; });
    const auto cheapest_for = [&](const std::vector<Demand>& demands, double to_beat,
                                  const std::vector<std::int64_t>& stock, double share) {
        std::vector<std::size_t> types = by_cost;
        const double volume = fleet_.volume_of(demands) * (1 - sum_error);
        std::erase_if(types, [&](std::size_t type) {
            return stock[type] == 0 || fleet_.costs[type] >= to_beat * (1 - sum_error) ||
                   fleet_.capacities[type] < volume;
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
    if (const bins::Draft draft = fleet_.draft_by("cheaper containers", std::move(bins));
        draft.beats(best()) && !effort_.is_spent()) {
        effort_.count_evaluations(1);
        race_.offer(draft);
    }
}

Packing pack_bins(const Subproblem& task, Effort& effort) {
    Effort searching = effort.reported_part(preferences::share_for_search(task));
    BinSearch search(task, searching);
    while (!search.is_over()) {
        search.advance();
    }
    effort.add(searching);
    return search.packing(effort);
}

}  // namespace packlab::searches
