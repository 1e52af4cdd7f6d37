#include "solvers/auto/preferences/regrouping.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

namespace packlab::preferences {
namespace {

bool is_mixed(const Bin& bin) {
    return std::ranges::any_of(bin.placements,
                               [&](const Placement& box) { return box.item != bin.placements.front().item; });
}

class Regrouper {
public:
    Regrouper(Continuation solve, const Subproblem& task, Packing packing, const Effort& effort,
              std::int64_t evaluations)
        : best(std::move(packing)),
          solve_(solve),
          task_(task),
          instance_(task.instance),
          effort_(effort),
          evaluations_(evaluations) {}

    /// Solves again with a little more cost on each container, and on large ones a little more still.
    void break_ties() {
        constexpr double cheapest_in_units = 1e6;
        constexpr double for_each = 100;
        constexpr double for_volume = 10;
        const std::vector<double> costs = container_costs(instance_);
        double cheapest = INFINITY;
        Volume largest = 0;
        for (std::size_t index = 0; index < costs.size(); ++index) {
            cheapest = costs[index] > 0 ? std::min(cheapest, costs[index]) : cheapest;
            largest = std::max(largest, volume_of(instance_.containers[index].size));
        }
        if (costs.size() < 2 || std::ranges::max(costs) > cheapest_in_units * cheapest || effort_.is_out_of_time()) {
            return;
        }
        Instance priced = instance_;
        for (std::size_t index = 0; index < costs.size(); ++index) {
            priced.containers[index].cost =
                Decimal{std::llround(cheapest_in_units * costs[index] / cheapest + for_each +
                                     for_volume * ratio_of(volume_of(priced.containers[index].size), largest))};
        }
        offer(solved(priced, evaluations_).bins);
    }

    /// Gives each item the containers that it fills alone, or one fewer, and solves the rest again.
    void part_articles() {
        constexpr std::size_t most_items = 200;
        if (best.bins.size() < 2 || std::ranges::count_if(best.bins, is_mixed) < 1 ||
            instance_.items.size() > most_items || applies(Constraint::group, instance_)) {
            return;
        }
        std::map<std::size_t, std::size_t> uses;
        std::ranges::for_each(best.bins, [&](const Bin& bin) { ++uses[bin.container]; });
        const std::size_t container =
            std::ranges::max_element(uses, {}, [](const auto& each) { return each.second; })->first;
        std::vector<Bin> pure;
        for (std::size_t item = 0; item < instance_.items.size(); ++item) {
            pure.push_back(filled_with(item, container));
        }
        for (const std::int64_t spared : {0, 1}) {
            Instance rest = instance_;
            std::vector<Bin> bins;
            for (std::size_t item = 0; item < pure.size(); ++item) {
                const auto each = std::ssize(pure[item].placements);
                std::optional<std::int64_t>& stock = rest.containers[container].quantity;
                const std::int64_t count = each == 0
                                               ? 0
                                               : std::clamp<std::int64_t>(rest.items[item].quantity / each - spared, 0,
                                                                          stock.value_or(INT64_MAX));
                bins.insert(bins.end(), count, pure[item]);
                rest.items[item].quantity -= count * each;
                stock = stock ? std::optional(*stock - count) : stock;
            }
            if (bins.empty() || effort_.is_out_of_time() || offer(with_rest(std::move(bins), std::move(rest)))) {
                return;
            }
        }
    }

    Packing best;

private:
    [[nodiscard]] Packing solved(const Instance& instance, std::int64_t evaluations) const {
        Effort attempt = effort_.part(0.5, evaluations);
        return solve_(task_.trial_on(instance), attempt);
    }

    /// Empty if the item's boxes would leave much room in it.
    [[nodiscard]] Bin filled_with(std::size_t item, std::size_t container) const {
        constexpr double least_fill = 0.5;
        constexpr std::int64_t evaluations_for_one_kind = 32;
        const ItemType& own = instance_.items[item];
        const ContainerType& room = instance_.containers[container];
        const bool is_heavy = room.max_weight && own.weight * own.quantity > *room.max_weight;
        if ((!is_heavy && ratio_of(volume_of(own.size) * own.quantity, volume_of(room.size)) < least_fill) ||
            !fits_alone(instance_, own, room) || effort_.is_out_of_time()) {
            return {};
        }
        Instance alone = instance_;
        alone.problem = Problem::container_loading;
        alone.items = {own};
        alone.items.front().value.reset();
        alone.containers = {room};
        const Packing packing = solved(alone, evaluations_for_one_kind);
        Bin bin{container, packing.bins.empty() ? std::vector<Placement>{} : packing.bins.front().placements};
        std::ranges::for_each(bin.placements, [&](Placement& box) { box.item = item; });
        return bin;
    }

    [[nodiscard]] std::vector<Bin> with_rest(std::vector<Bin> bins, Instance rest) const {
        std::vector<std::size_t> items;
        for (std::size_t item = 0; item < rest.items.size(); ++item) {
            items.insert(items.end(), rest.items[item].quantity > 0 ? 1 : 0, item);
        }
        std::erase_if(rest.items, [](const ItemType& item) { return item.quantity == 0; });
        for (Bin& bin : items.empty() ? std::vector<Bin>{} : solved(rest, evaluations_).bins) {
            std::ranges::for_each(bin.placements, [&](Placement& box) { box.item = items[box.item]; });
            bins.push_back(std::move(bin));
        }
        return bins;
    }

    [[nodiscard]] auto rank_of(const std::vector<Bin>& bins) const {
        Volume volume = 0;
        for (const Bin& bin : bins) {
            volume += volume_of(instance_.containers[bin.container].size);
        }
        return std::tuple(bins.size(), volume, std::ranges::count_if(bins, is_mixed));
    }

    /// False if it costs more.
    bool offer(std::vector<Bin> bins) {
        Packing packing = packing_of(instance_, std::move(bins));
        if (task_.is_better(best, packing)) {
            return false;
        }
        if (rank_of(packing.bins) < rank_of(best.bins)) {
            best = std::move(packing);
        }
        return true;
    }

    Continuation solve_;
    const Subproblem& task_;
    const Instance& instance_;
    const Effort& effort_;
    std::int64_t evaluations_;
};

}  // namespace

Packing regrouped(Continuation solve, const Subproblem& task, Packing packing, const Effort& effort,
                  std::int64_t evaluations) {
    if (task.instance.problem != Problem::bin_packing || packing.bins.empty()) {
        return packing;
    }
    if (applies(Constraint::order, task.instance)) {
        return in_smallest_stock(task.instance, std::move(packing));
    }
    Regrouper regrouper(solve, task, std::move(packing), effort, evaluations);
    regrouper.break_ties();
    regrouper.part_articles();
    return in_smallest_stock(task.instance, std::move(regrouper.best));
}

Packing in_smallest_stock(const Instance& instance, Packing packing) {
    constexpr std::size_t most_pairs = 1'000'000;
    const Constraints indifferent{
        Constraint::max_weight, Constraint::support,    Constraint::guillotine, Constraint::max_load,
        Constraint::stop,       Constraint::material,   Constraint::kerf,       Constraint::trim,
        Constraint::stages,     Constraint::floor_only, Constraint::max_layers, Constraint::max_per_container,
        Constraint::group,      Constraint::order,      Constraint::first_cut,  Constraint::fewest};
    if (instance.problem != Problem::bin_packing || instance.containers.size() < 2 ||
        packing.bins.size() * instance.containers.size() > most_pairs ||
        !indifferent.includes(constraints_of(instance))) {
        return packing;
    }
    const std::vector<double> costs = container_costs(instance);
    std::vector<std::int64_t> used(costs.size());
    std::ranges::for_each(packing.bins, [&](const Bin& bin) { ++used[bin.container]; });
    for (Bin& bin : packing.bins) {
        Size needed = extent_of(bin);
        std::for_each_n(needed.begin(), instance.dimensions,
                        [&](Length& side) { side += trim_of(instance, instance.containers[bin.container]); });
        for (std::size_t index = 0; index < costs.size(); ++index) {
            const ContainerType& own = instance.containers[bin.container];
            const ContainerType& other = instance.containers[index];
            if (costs[index] == costs[bin.container] && volume_of(other.size) < volume_of(own.size) &&
                fits_within(needed, other.size) && other.material == own.material && other.trim == own.trim &&
                passes_door(other, needed) && used[index] < other.quantity.value_or(INT64_MAX) &&
                weight_in(instance, bin) <= other.max_weight.value_or(INT64_MAX)) {
                --used[std::exchange(bin.container, index)];
                ++used[index];
            }
        }
    }
    return packing;
}

std::vector<Bin> evened_out(const Instance& instance, const std::vector<Bin>& bins) {
    constexpr std::size_t most_bins = 6;
    constexpr double uneven = 1.25;
    const Constraints indifferent{Constraint::max_weight, Constraint::support, Constraint::max_load,
                                  Constraint::balance};
    if (bins.size() < 2 || !instance.containers[bins.back().container].is_pallet) {
        return {};
    }
    const ContainerType& pallet = instance.containers[bins.back().container];
    std::vector<Bin> even;
    std::vector<Placement> boxes;
    std::vector<double> fills;
    for (const Bin& bin : bins) {
        if (bin.container != bins.back().container || (!is_mixed(bin) && &bin != &bins.back())) {
            even.push_back(bin);
            continue;
        }
        boxes.insert(boxes.end(), bin.placements.begin(), bin.placements.end());
        fills.push_back(ratio_of(packed_volume({{bin}}), volume_of(pallet.size)));
    }
    if (fills.size() < 2 || fills.size() > most_bins || !indifferent.includes(constraints_of(instance)) ||
        std::ranges::max(fills) < uneven * std::ranges::min(fills) || !std::ranges::any_of(bins, is_mixed)) {
        return {};
    }
    // An article stays together if it can, and each pallet gets some of the dense ones to build on.
    std::ranges::stable_sort(boxes, std::greater{}, [&](const Placement& box) {
        return std::pair(ratio_of(instance.items[box.item].weight, volume_of(box.size)), box.item);
    });
    const double share = std::accumulate(fills.begin(), fills.end(), 0.0) / static_cast<double>(fills.size());
    std::vector<Bin> dealt(fills.size(), {bins.back().container, {}});
    std::ranges::fill(fills, 0);
    std::size_t bin = 0;
    for (const Placement& box : boxes) {
        if (fills[bin] >= share || dealt[bin].placements.empty() || dealt[bin].placements.back().item != box.item) {
            bin = std::ranges::min_element(fills) - fills.begin();
        }
        dealt[bin].placements.push_back(box);
        fills[bin] += ratio_of(volume_of(box.size), volume_of(pallet.size));
    }
    const auto is_faulty = [&](const Bin& each) {
        return each.placements.empty() || weight_in(instance, each) > payload_of(pallet).value_or(INT64_MAX);
    };
    even.insert(even.end(), dealt.begin(), dealt.end());
    const bool mixes_more = std::ranges::count_if(even, is_mixed) > std::ranges::count_if(bins, is_mixed);
    return mixes_more || std::ranges::any_of(dealt, is_faulty) ? std::vector<Bin>{} : even;
}

}  // namespace packlab::preferences
