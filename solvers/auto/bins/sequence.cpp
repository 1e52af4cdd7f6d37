#include "solvers/auto/bins/sequence.hpp"

#include <algorithm>
#include <numeric>

#include <set>
#include "solvers/rules/tolerances.hpp"

namespace packlab::bins {
namespace {

/// Takes the bin's boxes from the demands, unless those lack some. Demands of 0 stay.
bool take_boxes(const Bin& bin, std::vector<Demand>& demands) {
    const auto count_of = [&](const Placement& placement) -> std::int64_t& {
        return std::ranges::lower_bound(demands, placement.item, {}, &Demand::kind)->count;
    };
    bool are_enough = true;
    for (const Placement& placement : bin.placements) {
        are_enough = --count_of(placement) >= 0 && are_enough;
    }
    for (const Placement& placement : are_enough ? std::span<const Placement>() : bin.placements) {
        ++count_of(placement);
    }
    return are_enough;
}

std::int64_t boxes_in(const std::vector<Demand>& demands) {
    return std::accumulate(demands.begin(), demands.end(), std::int64_t{0},
                           [](std::int64_t sum, const Demand& each) { return sum + each.count; });
}

}  // namespace

Sequence::Sequence(const Fleet& fleet, Filler& filler) : fleet_(fleet), filler_(filler), by_cost_(fleet.costs.size()) {
    std::iota(by_cost_.begin(), by_cost_.end(), 0);
    std::ranges::stable_sort(by_cost_, {}, [&](std::size_t index) {
        return std::pair(fleet.costs[index], fleet.instance.containers[index].size);
    });
    for (const std::size_t index : by_cost_) {
        least_unit_cost_ = std::min(least_unit_cost_, fleet.costs[index] / fleet.capacities[index]);
    }
    const double bins = std::max(1.0, fleet.volume / std::ranges::max(fleet.capacities));
    window_size_ = 200 + static_cast<std::size_t>(3 * static_cast<double>(fleet.kinds.size()) / bins);
}

/// Of very many kinds, the largest and a spread of the others, each with its whole group.
std::vector<Demand> Sequence::window_on(const std::vector<Demand>& demands, Random& random) const {
    const std::size_t largest = window_size_ / 4;
    if (demands.size() <= window_size_) {
        return demands;
    }
    std::vector<Demand> window(demands.begin(), demands.begin() + static_cast<std::ptrdiff_t>(largest));
    const double stride = static_cast<double>(demands.size() - largest) / static_cast<double>(window_size_ - largest);
    const double offset = random.unit();
    for (std::size_t index = 0; window.size() < window_size_; ++index) {
        window.push_back(demands[largest + static_cast<std::size_t>((static_cast<double>(index) + offset) * stride)]);
    }
    std::set<std::int32_t> groups;
    for (const Demand& demand : window) {
        groups.insert(fleet_.kinds[demand.kind].group);
    }
    if (groups.erase(0); !groups.empty()) {
        std::erase_if(window, [&](const Demand& demand) { return fleet_.kinds[demand.kind].group != 0; });
        std::ranges::copy_if(demands, std::back_inserter(window),
                             [&](const Demand& demand) { return groups.contains(fleet_.kinds[demand.kind].group); });
        std::ranges::sort(window);
    }
    return window;
}

/// One that takes the largest box, some at random, and the cheapest that might take all. None if the largest box fits
/// none.
std::vector<std::size_t> Sequence::containers_for(const Order& order, double volume, Random& random) const {
    std::vector<std::size_t> in_stock;
    std::ranges::copy_if(by_cost_, std::back_inserter(in_stock),
                         [&](std::size_t index) { return order.stock[index] > 0; });
    std::vector<std::size_t> chosen;
    const double room_to_spare = 1 + 0.3 * random.unit();
    for (const std::size_t index : in_stock) {
        if (chosen.size() < order.choices && fleet_.capacities[index] >= volume * room_to_spare) {
            chosen.push_back(index);
        }
    }
    random.shuffle(in_stock);
    const auto fitting = std::ranges::find_if(in_stock, [&](std::size_t index) {
        return fleet_.kinds[order.demands.front().kind].fits(fleet_.instance.containers[index]);
    });
    if (fitting == in_stock.end()) {
        return {};
    }
    std::swap(*fitting, in_stock.front());
    in_stock.resize(std::min(in_stock.size(), order.choices));
    std::ranges::copy_if(in_stock, std::back_inserter(chosen),
                         [&](std::size_t index) { return std::ranges::count(chosen, index) == 0; });
    return chosen;
}

Draft Sequence::pack(Order order, Random& random, const Effort& effort) {
    Draft draft;
    std::optional<Draft> finished;
    const bool repeats = order.level == 0 || random.below(2) == 0;
    while (!order.demands.empty()) {
        const double volume = fleet_.volume_of(order.demands);
        const std::int64_t boxes = boxes_in(order.demands);
        if (draft.cost + volume * least_unit_cost_ >
            std::min(order.most_cost, finished && finished->volume_left == 0 ? finished->cost : INFINITY)) {
            break;
        }
        const std::vector<std::size_t> containers = containers_for(order, volume, random);
        const std::vector<Demand> window = window_on(order.demands, random);
        std::optional<Bin> best;
        double best_yield = 0;
        for (const std::size_t container : containers) {
            Bin bin{container,
                    filler_.fill(fleet_.instance.containers[container], window, order.level, random, effort.within())};
            if (effort.is_out_of_time()) {
                return draft;
            }
            const double yield = fleet_.volume_in(bin) / (fleet_.costs[container] + tiny);
            if (std::ssize(bin.placements) == boxes) {
                if (Draft whole{{}, draft.volume_left, draft.cost + fleet_.costs[container]};
                    !finished || whole.beats(*finished)) {
                    (whole.bins = draft.bins).push_back(std::move(bin));
                    finished = std::move(whole);
                }
            } else if (yield > best_yield) {
                best_yield = yield;
                best = std::move(bin);
            }
        }
        if (containers.empty()) {
            draft.volume_left += fleet_.net_volume_of({order.demands.front()});
            order.demands.front().count = 0;
        } else if (!best) {
            break;
        }
        for (bool goes_on = best.has_value();
             goes_on && order.stock[best->container] > 0 && take_boxes(*best, order.demands); goes_on = repeats) {
            --order.stock[best->container];
            draft.cost += fleet_.costs[best->container];
            draft.bins.push_back(*best);
        }
        std::erase_if(order.demands, [](const Demand& demand) { return demand.count == 0; });
    }
    draft.volume_left += fleet_.net_volume_of(order.demands);
    return finished && finished->beats(draft) ? std::move(*finished) : draft;
}

}  // namespace packlab::bins
