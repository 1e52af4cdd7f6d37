#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "model/bounds.hpp"
#include "model/reductions.hpp"
#include "solvers/auto/preferences/offcuts.hpp"
#include "solvers/auto/reductions/material_mixer.hpp"
#include "solvers/auto/reductions/reduction.hpp"
#include "solvers/auto/searches/many_bins.hpp"

namespace packlab::reductions {
namespace {

/// One part's search, from its own first packing or from the given bins.
struct MaterialSearch {
    MaterialSearch(InstancePart own, const Subproblem& whole, const Effort& outer, const std::vector<Bin>* first)
        : part(std::move(own)),
          task(whole.on(part.instance)),
          effort(outer.part(1, INT64_MAX)),
          search(task, effort, first) {}

    InstancePart part;
    Subproblem task;
    Effort effort;
    searches::BinSearch search;
};

/// Searches the materials in turn. Where they share scarce stock, or items without a material, a mixer takes turns too,
/// and each packing that it finds is split anew.
class MaterialSearches {
public:
    MaterialSearches(const Subproblem& task, Effort& effort)
        : task_(task), instance_(task.instance), effort_(effort), parts_(parts_by_material(instance_)) {
        count_users();
        const bool shares_stock = std::ranges::any_of(users_, [](std::int64_t users) { return users > 0; });
        if (shares_stock) {
            split(first_bins_in_turn());
        } else {
            for (const InstancePart& part : parts_) {
                searches_.push_back(std::make_unique<MaterialSearch>(part, task, effort, nullptr));
            }
        }
        is_coupled_ = shares_stock || (parts_.size() > 1 && parts_.back().material == 0);
        effort.count_evaluations(effort.is_out_of_time() ? 0 : 1);
        report();
    }

    void run() {
        constexpr double least_mixing = 500;
        constexpr double share_for_mixing = 0.5;
        std::optional<MaterialMixer> mixer;
        if (is_coupled_ && !effort_.is_spent()) {
            mixer.emplace(task_);
            least_cost_ = best_bound_of(instance_);
        }
        double mixing = least_mixing;
        for (bool goes_on = true; goes_on && !effort_.is_spent();) {
            const std::optional<double> work = advance_each();
            report();
            const bool is_optimal = total_.volume_left == 0 && total_.cost <= least_cost_ * (1 + sum_error);
            if (!mixer || is_optimal || effort_.is_spent()) {
                goes_on = work.has_value() && !is_optimal;
                continue;
            }
            mixing = work ? std::max(least_mixing, share_for_mixing * *work) : std::min(2 * mixing, 40 * least_mixing);
            const std::optional<std::vector<Bin>> better = mixer->improve(bins(), mixing, effort_);
            effort_.count_evaluations(better || !effort_.is_out_of_time() ? 1 : 0);
            if (better) {
                split(*better);
                report();
            }
            goes_on = work || !mixer->has_given_up();
        }
    }

    Packing packing(Effort& outer) const {
        std::vector<Bin> all;
        double bound = 0;
        std::set<std::string> finders;
        for (std::size_t left = searches_.size(); const auto& each : searches_) {
            Packing packing = each->search.packing(outer.part(1 / static_cast<double>(left--), 1));
            std::ranges::move(each->part.restored(std::move(packing.bins)), std::back_inserter(all));
            finders.insert(task_.credited());
            bound += each->search.least_cost();
        }
        outer.prove_bound(is_coupled_ ? least_cost_ : bound);
        finders.erase("");
        task_.credit(fmt::format("{}", fmt::join(finders, " and ")));
        return packing_of(instance_, std::move(all));
    }

private:
    void count_users() {
        users_.resize(instance_.containers.size());
        for (const InstancePart& part : parts_) {
            for (std::size_t type = 0; type < part.containers.size(); ++type) {
                users_[part.containers[type]] += part.instance.containers[type].quantity > 0 ? 1 : 0;
            }
        }
        const std::int64_t items = item_count(instance_);
        for (std::size_t type = 0; type < users_.size(); ++type) {
            users_[type] = users_[type] > 1 && instance_.containers[type].quantity < items ? users_[type] : 0;
        }
    }

    [[nodiscard]] bool draws_on_shared(const InstancePart& part, std::size_t type) const {
        return users_[part.containers[type]] > 0 && part.instance.containers[type].quantity > 0;
    }

    [[nodiscard]] std::vector<std::int64_t> whole_stock() const {
        std::vector<std::int64_t> stock;
        std::ranges::transform(instance_.containers, std::back_inserter(stock),
                               [](const ContainerType& type) { return type.quantity.value_or(max_items); });
        return stock;
    }

    /// Each takes what the others have left. One with stock of its own comes after those that need the common stock.
    [[nodiscard]] std::vector<Bin> first_bins_in_turn() const {
        constexpr std::int64_t evaluations_in_all = 60;
        std::vector<InstancePart> parts = parts_;
        std::stable_partition(parts.begin(), parts.end(), [&](const InstancePart& part) {
            return std::ranges::none_of(part.containers, [&](std::size_t type) {
                return part.material == 0 || instance_.containers[type].material == part.material;
            });
        });
        std::vector<std::int64_t> left = whole_stock();
        std::vector<Bin> all;
        for (InstancePart& part : parts) {
            for (std::size_t type = 0; type < part.containers.size(); ++type) {
                if (draws_on_shared(part, type)) {
                    part.instance.containers[type].quantity = left[part.containers[type]];
                }
            }
            Effort first = effort_.part(1, 1 + evaluations_in_all / std::ssize(parts));
            for (Bin& bin : part.restored(searches::pack_bins(task_.trial_on(part.instance), first).bins)) {
                --left[bin.container];
                all.push_back(std::move(bin));
            }
        }
        return all;
    }

    /// Each part gets its bins, the items without a material that are in them, and an even share of the spare stock.
    void split(const std::vector<Bin>& bins) {
        std::map<std::int32_t, std::vector<Bin>> by_material;
        std::vector<std::int64_t> spare = whole_stock();
        for (const Bin& bin : bins) {
            std::int32_t material = 0;
            for (const Placement& box : bin.placements) {
                material = std::max(material, instance_.items[box.item].material);
            }
            by_material[material].push_back(bin);
            --spare[bin.container];
        }
        std::vector<std::int64_t> users_left = users_;
        std::vector<std::int64_t> given_away(instance_.items.size());
        searches_.resize(parts_.size());
        for (std::size_t index = 0; index < parts_.size(); ++index) {
            InstancePart part = parts_[index];
            std::vector<Bin>& own = by_material[part.material];
            take_items(part, own, given_away);
            for (std::size_t type = 0; type < part.containers.size(); ++type) {
                if (const std::size_t whole = part.containers[type]; draws_on_shared(part, type)) {
                    const auto more = static_cast<std::int64_t>(divide_rounding_up(spare[whole], users_left[whole]--));
                    spare[whole] -= more;
                    part.instance.containers[type].quantity = std::ranges::count(own, type, &Bin::container) + more;
                }
            }
            if (searches_[index] && searches_[index]->part.instance == part.instance) {
                searches_[index]->effort = effort_.part(1, 1);
                searches_[index]->search.offer(own);
            } else {
                searches_[index] = std::make_unique<MaterialSearch>(std::move(part), task_, effort_, &own);
            }
        }
    }

    /// Gives the bins the part's own indices. The part of the items without a material comes last, and keeps the rest.
    void take_items(InstancePart& part, std::vector<Bin>& bins, std::vector<std::int64_t>& given_away) const {
        std::map<std::size_t, std::size_t> places;
        for (std::size_t place = 0; place < part.items.size(); ++place) {
            places[part.items[place]] = place;
            part.instance.items[place].quantity -= given_away[part.items[place]];
        }
        for (Bin& bin : bins) {
            bin.container = std::ranges::lower_bound(part.containers, bin.container) - part.containers.begin();
            for (Placement& box : bin.placements) {
                const auto [found, is_new] = places.try_emplace(box.item, part.items.size());
                if (is_new) {
                    part.add_item(instance_, box.item, 0);
                }
                if (instance_.items[box.item].material != part.material) {
                    ++part.instance.items[found->second].quantity;
                    ++given_away[box.item];
                }
                box.item = found->second;
            }
        }
    }

    /// Returns their work; nothing if all are over.
    std::optional<double> advance_each() {
        std::optional<double> work;
        for (const auto& each : searches_) {
            each->effort = effort_.part(1, effort_.evaluations_left());
            if (const double before = each->search.work(); !each->search.is_over()) {
                each->search.advance();
                effort_.count_evaluations_of(each->effort);
                work = work.value_or(0) + each->search.work() - before;
            }
        }
        return work;
    }

    [[nodiscard]] std::vector<Bin> bins() const {
        std::vector<Bin> all;
        for (const auto& each : searches_) {
            std::ranges::move(each->part.restored(each->search.bins()), std::back_inserter(all));
        }
        return all;
    }

    void report() {
        bins::Draft sum;
        for (const auto& each : searches_) {
            sum.volume_left += each->search.best().volume_left + volume_without_stock(each->part);
            sum.cost += each->search.best().cost;
        }
        if (sum.beats(total_)) {
            effort_.report_improvement((total_ = sum).cost);
        }
    }

    /// Of the items that fit only stock which other parts have got, and which the part's own search does not count.
    [[nodiscard]] double volume_without_stock(const InstancePart& part) const {
        double volume = 0;
        for (std::size_t place = 0; is_coupled_ && place < part.items.size(); ++place) {
            const ItemType& item = part.instance.items[place];
            if (!fits_somewhere(item, part.instance) && fits_somewhere(instance_.items[part.items[place]], instance_)) {
                volume += static_cast<double>(net_volume_of(item.size, task_.kerf_in_sizes) * item.quantity);
            }
        }
        return volume;
    }

    const Subproblem& task_;
    const Instance& instance_;
    Effort& effort_;
    std::vector<InstancePart> parts_;
    std::vector<std::int64_t> users_;  ///< Of each container type whose stock is scarce and shared; otherwise 0.
    std::vector<std::unique_ptr<MaterialSearch>> searches_;
    bool is_coupled_ = false;
    double least_cost_ = 0;  ///< Only if it is coupled.
    bins::Draft total_{{}, INFINITY, INFINITY};
};

Packing pack_by_material(const Subproblem& task, Effort& effort) {
    Effort searching = effort.reported_part(preferences::share_for_search(task));
    MaterialSearches searches(task, searching);
    searches.run();
    effort.add(searching);
    return searches.packing(effort);
}

}  // namespace

Reduction each_material() {
    return {
        .name = "each material",
        .idea =
            "each material is a search of its own; repacking moves shared stock, and items without a material, between "
            "them",
        .removes = {Constraint::material},
        .honours = within_a_bin,
        .applies =
            [](const Instance& instance) {
                return instance.problem == Problem::bin_packing && applies(Constraint::material, instance);
            },
        .split = pack_by_material};
}

}  // namespace packlab::reductions
