#include "solvers/auto/exact/tiny_order.hpp"

#include <algorithm>
#include <numeric>

#include "solvers/auto/exact/tiny_layout.hpp"
#include "solvers/common/packers.hpp"
#include "solvers/rules/tolerances.hpp"

namespace packlab::exact {
namespace {

/// A strip's own kinds would be only the lightest, where its payload is short.
std::vector<Kind> all_kinds_of(Instance instance) {
    instance.problem = instance.problem == Problem::strip_packing ? Problem::smallest_box : instance.problem;
    return kinds_of(instance);
}

/// A set of boxes is a number, with a bit for each.
class Enumeration {
public:
    Enumeration(const Instance& instance, Length kerf, const Effort& effort)
        : instance_(instance),
          kinds_(all_kinds_of(instance)),
          boxes_(pool_of(demands_of(kinds_))),
          loads_(std::size_t{1} << boxes_.size()),
          worths_(loads_.size()) {
        const bool has_bins = instance.problem == Problem::bin_packing;
        costs_ = has_bins ? container_costs(instance) : std::vector{0.0};
        for (const ContainerType& container : instance.containers) {
            stock_.push_back(has_bins ? container.quantity.value_or(max_items) : 1);
        }
        for (std::size_t set = 1; set < loads_.size(); ++set) {
            for (const std::uint32_t kind : boxes_in(set)) {
                worths_[set] +=
                    kinds_[kind].value.value_or(static_cast<double>(net_volume_of(kinds_[kind].turns.front(), kerf)));
            }
        }
        has_bins ? share_among_bins(effort) : fill_one_container(effort);
    }

    [[nodiscard]] Packing packing() const { return packing_of_kinds(instance_, kinds_, best_); }

private:
    [[nodiscard]] std::vector<std::uint32_t> boxes_in(std::size_t set) const {
        std::vector<std::uint32_t> boxes;
        for (std::size_t box = 0; box < boxes_.size(); ++box) {
            if ((set >> box) % 2 == 1) {
                boxes.push_back(boxes_[box]);
            }
        }
        return boxes;
    }

    void fill_one_container(const Effort& effort) {
        std::vector<std::size_t> sets(loads_.size() - 1);
        std::iota(sets.begin(), sets.end(), 1);
        std::ranges::stable_sort(sets, std::greater{}, [&](std::size_t set) { return worths_[set]; });
        for (const std::size_t set : sets) {
            if (worths_[set] < best_worth_) {
                return;
            }
            const std::vector<Bin> bins{{0, best_layout(instance_, kinds_, boxes_in(set), 0, effort)}};
            if (!bins.front().placements.empty() &&
                (best_.empty() || size_rank_of(instance_, extent_of(bins.front())) <
                                      size_rank_of(instance_, extent_of(best_.front())))) {
                best_ = bins;
                best_worth_ = worths_[set];
            }
        }
    }

    void share_among_bins(const Effort& effort) {
        std::vector<std::size_t> by_cost(costs_.size());
        std::iota(by_cost.begin(), by_cost.end(), 0);
        std::ranges::stable_sort(by_cost, {}, [&](std::size_t type) { return costs_[type]; });
        for (std::size_t set = 1; set < loads_.size(); ++set) {
            // The other bins cannot use up more stock than this.
            std::int64_t wanted = std::ssize(boxes_);
            for (auto type = by_cost.begin(); type != by_cost.end() && wanted > 0; ++type) {
                if (Bin bin{*type, best_layout(instance_, kinds_, boxes_in(set), *type, effort)};
                    !bin.placements.empty()) {
                    wanted -= stock_[*type];
                    loads_[set].push_back(std::move(bin));
                }
            }
        }
        share(loads_.size() - 1, 0, 0);
    }

    /// The first of the boxes that are `left` goes into a bin with some of the others, or stays out.
    void share(std::size_t left, double worth, double cost) {
        if (left == 0) {
            if (worth > best_worth_ * (1 + sum_error) ||
                (worth >= best_worth_ * (1 - sum_error) && cost < best_cost_)) {
                std::tie(best_, best_worth_, best_cost_) = std::tie(bins_, worth, cost);
            }
            return;
        }
        const std::size_t first = left & (~left + 1);
        for (std::size_t set = left; set != 0; set = (set - 1) & left) {
            for (const Bin& bin : loads_[set]) {
                if ((set & first) != 0 && stock_[bin.container] > 0) {
                    --stock_[bin.container];
                    bins_.push_back(bin);
                    share(left - set, worth + worths_[set], cost + costs_[bin.container]);
                    bins_.pop_back();
                    ++stock_[bin.container];
                }
            }
        }
        share(left - first, worth, cost);
    }

    const Instance& instance_;
    std::vector<Kind> kinds_;
    std::vector<std::uint32_t> boxes_;
    std::vector<std::vector<Bin>> loads_;  ///< Of each set, in the cheapest containers that take it.
    std::vector<double> worths_;
    std::vector<double> costs_;
    std::vector<std::int64_t> stock_;
    std::vector<Bin> bins_;
    std::vector<Bin> best_;
    double best_worth_ = 0;
    double best_cost_ = 0;
};

}  // namespace

Packing enumerate_order(const Instance& instance, Length kerf, const Effort& effort) {
    return Enumeration(instance, kerf, effort).packing();
}

}  // namespace packlab::exact
