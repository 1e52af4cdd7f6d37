#include "solvers/auto/exact/small_order.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "solvers/auto/exact/relations.hpp"
#include "solvers/common/packers.hpp"
#include "solvers/rules/tolerances.hpp"

namespace packlab::exact {
namespace {

class Sharing {
public:
    Sharing(const bins::Fleet& fleet, double to_beat, std::int64_t most_nodes, const Effort& effort)
        : fleet_(fleet),
          boxes_(pool_of(demands_of(fleet.kinds))),
          stock_(fleet.stock),
          to_beat_(to_beat),
          most_nodes_(most_nodes),
          effort_(effort) {
        for (std::size_t type = 0; type < stock_.size(); ++type) {
            least_unit_cost_ = stock_[type] > 0 ? std::min(least_unit_cost_, fleet.costs[type] / fleet.capacities[type])
                                                : least_unit_cost_;
        }
        share(0, 0, 0, fleet.volume);
        verdict.is_proven = is_complete_ && nodes_ < most_nodes_;
    }

    Verdict verdict;

private:
    static constexpr std::int64_t most_nodes_of_a_load = 50'000;

    using Load = std::pair<std::size_t, std::vector<std::uint32_t>>;

    /// Null if it does not fit, or if that could not be told.
    const std::vector<Placement>* layout_of(const Load& load) {
        const auto [known, is_new] = layouts_.try_emplace(load);
        const ContainerType& container = fleet_.instance.containers[load.first];
        double volume = 0;
        Weight weight = 0;
        for (const std::uint32_t kind : load.second) {
            volume += fleet_.kinds[kind].volume;
            weight += fleet_.kinds[kind].weight;
        }
        if (is_new && volume <= fleet_.capacities[load.first] * (1 + sum_error) &&
            weight <= payload_of(container).value_or(weight)) {
            const auto keep = [&layout = known->second](const std::vector<Placement>& found) {
                layout = found;
                return false;
            };
            std::int64_t nodes = 0;
            is_complete_ = search_relations(
                               fleet_.kinds,
                               {load.second, container.size, std::min(most_nodes_ / 2, most_nodes_of_a_load), {}, keep},
                               nodes) != Answer::undecided &&
                           is_complete_;
            nodes_ = effort_.is_out_of_time() ? most_nodes_ : nodes_ + nodes;
        }
        nodes_ += 2;
        return known->second.empty() ? nullptr : &known->second;
    }

    /// The next box goes into a load from `first` on, or into a new one. `lacking` is the volume beyond the loads'.
    void share(std::size_t next, std::size_t first, double cost, double lacking) {
        if (nodes_ >= most_nodes_ ||
            cost + std::max(0.0, lacking) * least_unit_cost_ * (1 - clear_margin) >= to_beat_ * (1 - sum_error)) {
            return;
        }
        if (next == boxes_.size()) {
            std::vector<Bin> bins;
            std::ranges::transform(loads_, std::back_inserter(bins), [&](const Load& load) {
                return Bin{load.first, layouts_[load]};
            });
            verdict.cheaper = fleet_.draft_of(std::move(bins));
            to_beat_ = cost;
            return;
        }
        const bool has_twin = next + 1 < boxes_.size() && boxes_[next + 1] == boxes_[next];
        for (std::size_t index = first; index < loads_.size(); ++index) {
            loads_[index].second.push_back(boxes_[next]);
            if (layout_of(loads_[index]) != nullptr) {
                share(next + 1, has_twin ? index : 0, cost, lacking);
            }
            loads_[index].second.pop_back();
        }
        for (std::size_t type = 0; type < stock_.size(); ++type) {
            if (stock_[type] > 0 && cost + fleet_.costs[type] < to_beat_) {
                --stock_[type];
                if (layout_of(loads_.emplace_back(type, std::vector{boxes_[next]})) != nullptr) {
                    share(next + 1, has_twin ? loads_.size() - 1 : 0, cost + fleet_.costs[type],
                          lacking - fleet_.capacities[type]);
                }
                loads_.pop_back();
                ++stock_[type];
            }
        }
    }

    const bins::Fleet& fleet_;
    std::vector<std::uint32_t> boxes_;
    std::vector<std::int64_t> stock_;
    double to_beat_;
    double least_unit_cost_ = INFINITY;
    std::int64_t most_nodes_;
    const Effort& effort_;
    std::int64_t nodes_ = 0;
    bool is_complete_ = true;
    std::vector<Load> loads_;
    std::map<Load, std::vector<Placement>> layouts_;
};

}  // namespace

Verdict search_small_order(const bins::Fleet& fleet, double to_beat, std::int64_t most_nodes, const Effort& effort) {
    return Sharing(fleet, to_beat, most_nodes, effort).verdict;
}

}  // namespace packlab::exact
