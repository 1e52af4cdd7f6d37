#include "solvers/auto/bins/repacking.hpp"

#include <algorithm>
#include <utility>

#include "solvers/rules/tolerances.hpp"

namespace packlab::bins {
namespace {

void merge_demands(std::vector<Demand>& demands) {
    std::ranges::sort(demands, {}, &Demand::kind);
    std::size_t kept = 0;
    for (const Demand demand : demands) {
        if (kept > 0 && demands[kept - 1].kind == demand.kind) {
            demands[kept - 1].count += demand.count;
        } else {
            demands[kept++] = demand;
        }
    }
    demands.resize(kept);
}

}  // namespace

void Repacking::start(const Draft& draft) {
    current_ = draft;
    left_out_ = demands_beyond(fleet_.kinds, draft.bins);
    stock_ = fleet_.stock_after(draft.bins);
}

double Repacking::energy_of(const Bin& bin) const {
    const double fill = fleet_.volume_in(bin) / fleet_.capacities[bin.container];
    return fleet_.costs[bin.container] * (1 - 0.3 * fill * fill);
}

/// By falling index. The emptier are likelier.
std::vector<std::size_t> Repacking::bins_to_empty(Random& random) const {
    const auto count = static_cast<std::uint32_t>(current_.bins.size());
    const auto fill_of = [&](std::size_t index) {
        return fleet_.volume_in(current_.bins[index]) / fleet_.capacities[current_.bins[index].container];
    };
    std::size_t wanted = 1 + random.below(2);
    while (random.unit() < 0.5) {
        ++wanted;
    }
    std::vector<std::size_t> chosen;
    for (int rivals = 3; chosen.size() < std::min<std::size_t>(wanted, count); rivals = 0) {
        std::size_t index = random.below(count);
        for (; rivals > 0; --rivals) {
            index = std::ranges::min(index, std::size_t{random.below(count)}, {}, fill_of);
        }
        if (std::ranges::count(chosen, index) == 0) {
            chosen.push_back(index);
        }
    }
    std::ranges::sort(chosen, std::greater{});
    return chosen;
}

double Repacking::step(Random& random, const Effort& effort) {
    const std::vector<std::size_t> emptied = bins_to_empty(random);
    // The filler searches for longer as the steps mount up, the more so the more boxes a bin has.
    const auto bins = static_cast<double>(current_.bins.size() + 1);
    const double highest_level =
        std::min(2 + std::log2(1 + ++steps_ / bins), static_cast<double>(fleet_.count) / bins / 5);
    Sequence::Order order{left_out_, stock_, 1 + static_cast<int>(highest_level * random.unit()), 1 + random.below(3)};
    double cost = 0;
    double energy = 0;
    for (const std::size_t index : emptied) {
        const Bin& bin = current_.bins[index];
        for (const Placement& placement : bin.placements) {
            order.demands.push_back({static_cast<std::uint32_t>(placement.item), 1});
        }
        ++order.stock[bin.container];
        cost += fleet_.costs[bin.container];
        energy += energy_of(bin);
    }
    merge_demands(order.demands);
    const double allowed = -0.002 * current_.cost / bins * std::log(1 - random.unit());
    order.most_cost = left_out_.empty() ? cost + allowed : INFINITY;
    const double overhead =
        1 + 0.1 * static_cast<double>(order.demands.size()) + 0.1 * static_cast<double>(stock_.size());
    Draft anew = sequence_.pack(std::move(order), random, effort);
    for (const Bin& bin : anew.bins) {
        energy -= energy_of(bin);
    }
    const double more_left = anew.volume_left - current_.volume_left;
    const bool is_as_much_left = std::abs(more_left) <= share_error * current_.volume_left;
    if (is_as_much_left ? energy + allowed >= 0 : more_left < 0) {
        for (const std::size_t index : emptied) {
            ++stock_[current_.bins[index].container];
            current_.bins[index] = std::move(current_.bins.back());
            current_.bins.pop_back();
        }
        for (Bin& bin : anew.bins) {
            --stock_[bin.container];
            current_.bins.push_back(std::move(bin));
        }
        if (!left_out_.empty() || anew.cost != cost) {
            start(fleet_.draft_of(std::move(current_.bins)));
        }
    }
    return overhead + std::exchange(filler_->work, 0);
}

}  // namespace packlab::bins
