#include <algorithm>
#include <cmath>
#include <map>

#include "solvers/auto/bins/whole_groups.hpp"
#include "solvers/auto/reductions/reduction.hpp"
#include "solvers/auto/searches/dispatch.hpp"

namespace packlab::reductions {
namespace {

/// Whether they are of one order and one material, and some container might take them all. Gives each that material.
bool might_go_together(const Instance& instance, const std::vector<ItemType*>& members) {
    const std::int32_t material = std::ranges::max(members, {}, &ItemType::material)->material;
    Weight weight = 0;
    std::int64_t count = 0;
    for (ItemType* const item : members) {
        if (item->order != members.front()->order || (item->material != 0 && item->material != material) ||
            (item->max_per_container > 0 && item->max_per_container < item->quantity)) {
            return false;
        }
        item->material = material;
        weight += item->weight * item->quantity;
        count += item->quantity;
    }
    return std::ranges::any_of(instance.containers, [&](const ContainerType& container) {
        return container.quantity != 0 && weight <= payload_of(container).value_or(weight) &&
               count <= container.most_items.value_or(count) && std::ranges::all_of(members, [&](const ItemType* item) {
                   return fits_alone(instance, *item, container);
               });
    });
}

Instance with_possible_groups(const Instance& instance) {
    Instance reduced = instance;
    std::map<std::int32_t, std::vector<ItemType*>> groups;
    for (ItemType& item : reduced.items) {
        if (item.group != 0 && item.quantity > 0) {
            groups[item.group].push_back(&item);
        }
    }
    for (const auto& [group, members] : groups) {
        if (!might_go_together(instance, members)) {
            std::ranges::for_each(members, [](ItemType* item) { item->quantity = 0; });
        }
    }
    return reduced;
}

/// Asks the search for one container for ever better loads of some of the groups.
class GroupSearch {
public:
    GroupSearch(const Subproblem& task, Effort& effort)
        : task_(task), effort_(effort), kinds_(all_kinds_of(task.instance)), picker_(kinds_) {}

    Packing run() {
        constexpr double share_for_everything = 0.9;
        constexpr std::uint64_t rounds_of_a_level = 4;
        const std::vector<Demand> all = demands_of(kinds_);
        std::int64_t work = 1;
        const auto pack = [&](const std::vector<Demand>& demands, bool tries_harder) {
            Effort inner = effort_.part(1, tries_harder ? 16 * work : work);
            return load_of(demands, inner);
        };
        const double patience = std::pow(static_cast<double>(item_count(task_.instance)), 2);
        for (std::uint64_t round = 0;
             round == 0 ||
             (!effort_.is_spent() && static_cast<double>(round) < rounds_of_a_level * std::log2(2 + patience) * 2);
             ++round) {
            Random random(task_.seed, round, 0);
            work = std::int64_t{1} << (round / rounds_of_a_level);
            const double noise = round == 0 ? 0 : 3 * random.unit();
            offer(round % rounds_of_a_level == 1
                      ? picker_.drop_broken(all, pack)
                      : picker_.add_in_turn(task_.instance.containers.front(), all, pack, noise, random),
                  round == 0);
            // Where the groups seem to look after themselves, the search goes as it would without them.
            if (round == 0 && !effort_.is_spent() && picker_.broken_in(pack(all, true)).empty()) {
                Effort inner = effort_.part(share_for_everything, effort_.evaluations_left());
                std::vector<Placement> load = load_of(all, inner);
                const bool is_whole = picker_.broken_in(load).empty();
                offer(is_whole ? std::move(load) : std::vector<Placement>{}, false);
                if (is_whole) {
                    effort_.count_evaluations(std::max<std::int64_t>(0, inner.evaluations() - 1));
                    break;
                }
            }
        }
        task_.credit(found_by_);
        return std::move(best_);
    }

private:
    /// A strip's kinds would be only those within its limits.
    static std::vector<Kind> all_kinds_of(Instance instance) {
        instance.problem = instance.problem == Problem::strip_packing ? Problem::bin_packing : instance.problem;
        return kinds_of(instance);
    }

    /// The placements name kinds.
    std::vector<Placement> load_of(const std::vector<Demand>& demands, Effort& inner) const {
        Instance some = task_.instance;
        some.items.clear();
        for (const auto& [kind, count] : demands) {
            ItemType& item = some.items.emplace_back(task_.instance.items[kinds_[kind].items.front().first]);
            item.quantity = count;
            item.group = 0;
        }
        Packing packing = searches::search(task_.trial_on(some), inner);
        packing.bins.resize(1);
        for (Placement& box : packing.bins.front().placements) {
            box.item = demands[box.item].kind;
        }
        return std::move(packing.bins.front().placements);
    }

    /// One that time cut short counts only if there is no other.
    void offer(std::vector<Placement> load, bool is_first) {
        const bool is_complete = !effort_.is_out_of_time();
        effort_.count_evaluations(is_complete ? 1 : 0);
        if (Packing packing = packing_of_kinds(task_.instance, kinds_, {{0, std::move(load)}});
            is_first || (is_complete && task_.is_better(packing, best_))) {
            best_ = std::move(packing);
            found_by_ = task_.credited();
            effort_.report_improvement(objective_of(task_.instance, best_));
        }
    }

    const Subproblem& task_;
    Effort& effort_;
    std::vector<Kind> kinds_;
    bins::GroupPicker picker_;
    Packing best_;
    std::string found_by_;
};

}  // namespace

Reduction possible_groups() {
    return {.name = "possible groups",
            .idea = "a group that no container could take as a whole is left out at once",
            .honours = before_splitting + Constraints{Constraint::order, Constraint::fewest},
            .applies = [](const Instance& instance) { return applies(Constraint::group, instance); },
            .reduce = with_possible_groups};
}

Reduction whole_groups() {
    return {.name = "whole groups",
            .idea = "a single container is searched with one choice of groups after another",
            .removes = {Constraint::group},
            .honours = within_a_bin,
            .applies =
                [](const Instance& instance) {
                    return instance.problem != Problem::bin_packing && applies(Constraint::group, instance);
                },
            .split = [](const Subproblem& task, Effort& effort) { return GroupSearch(task, effort).run(); }};
}

}  // namespace packlab::reductions
