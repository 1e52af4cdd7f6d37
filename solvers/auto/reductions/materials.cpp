#include "solvers/auto/reductions/materials.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <set>
#include <utility>

#include "model/reductions.hpp"
#include "solvers/auto/preferences/offcuts.hpp"
#include "solvers/auto/reductions/reduction.hpp"
#include "solvers/auto/searches/many_bins.hpp"

namespace packlab::reductions {
namespace {

/// Those that have items. One with stock of its own comes after those that need the common stock.
std::vector<std::int32_t> materials_in_turn(const Instance& instance) {
    std::vector<std::int32_t> materials;
    for (const ItemType& item : instance.items) {
        if (item.quantity > 0 && std::ranges::count(materials, item.material) == 0) {
            materials.push_back(item.material);
        }
    }
    std::ranges::sort(materials, {}, [&](std::int32_t material) {
        return std::tuple(material == 0,
                          std::ranges::count(instance.containers, material, &ContainerType::material) > 0, material);
    });
    return materials;
}

/// Limited stock that several parts could use goes to those that take it in a first packing, and the rest in turn.
/// False if there is none.
bool share_out_stock(const Subproblem& task, std::vector<Instance>& parts, const Effort& effort) {
    std::vector<std::vector<Instance*>> users(task.instance.containers.size());
    std::vector<std::int64_t> left(users.size());
    for (std::size_t type = 0; type < users.size(); ++type) {
        for (Instance& part : parts) {
            if (part.containers[type].quantity > 0) {
                users[type].push_back(&part);
            }
        }
        left[type] = task.instance.containers[type].quantity.value_or(0);
        users[type].resize(users[type].size() > 1 && left[type] < item_count(task.instance) ? users[type].size() : 0);
    }
    if (std::ranges::all_of(users, [](const auto& each) { return each.empty(); })) {
        return false;
    }
    constexpr std::int64_t evaluations = 20;
    for (Instance& part : parts) {
        const auto for_each_shared = [&](const auto& visit) {
            for (std::size_t type = 0; type < users.size(); ++type) {
                if (std::ranges::count(users[type], &part) > 0) {
                    visit(type);
                }
            }
        };
        for_each_shared([&](std::size_t type) { part.containers[type].quantity = left[type]; });
        Effort first = effort.part(1, evaluations);
        const Packing packing = searches::pack_bins(task.trial_on(part), first);
        for_each_shared([&](std::size_t type) {
            const std::int64_t used = std::ranges::count(packing.bins, type, &Bin::container);
            part.containers[type].quantity = used;
            left[type] -= used;
        });
    }
    for (std::size_t type = 0; type < users.size(); ++type) {
        for (std::int64_t others = std::ssize(users[type]); Instance* const part : users[type]) {
            const std::int64_t more = (left[type] + others - 1) / others;
            --others;
            part->containers[type].quantity = part->containers[type].quantity.value_or(0) + more;
            left[type] -= more;
        }
    }
    return true;
}

struct MaterialSearch {
    MaterialSearch(const Instance& part, const Subproblem& whole, const Effort& outer)
        : task(whole.on(part)), effort(outer.part(1, INT64_MAX)), search(task, effort) {}

    Subproblem task;
    Effort effort;
    searches::BinSearch search;
};

}  // namespace

Reduction each_material() {
    return {.name = "each material",
            .idea =
                "each material is a search of its own; limited stock that several could use is shared out by a first "
                "packing",
            .removes = {Constraint::material},
            .honours = {Constraint::max_weight, Constraint::support, Constraint::guillotine, Constraint::max_load,
                        Constraint::stop, Constraint::value, Constraint::balance, Constraint::axles, Constraint::kerf,
                        Constraint::trim, Constraint::stages},
            .applies = [](const Instance& instance) {
                return instance.problem == Problem::bin_packing && applies(Constraint::material, instance);
            }};
}

Packing pack_by_material(const Subproblem& task, Effort& effort) {
    const std::vector<std::int32_t> materials = materials_in_turn(task.instance);
    std::vector<Instance> parts;
    std::ranges::transform(materials, std::back_inserter(parts),
                           [&](std::int32_t material) { return part_of_material(task.instance, material); });
    Effort searching = effort.reported_part(preferences::share_for_search(task));
    const bool shares_stock = share_out_stock(task, parts, searching);
    std::deque<MaterialSearch> searches;
    for (const Instance& part : parts) {
        searches.emplace_back(part, task, searching);
    }
    searching.count_evaluations(1);
    bins::Draft total{{}, INFINITY, INFINITY};
    for (bool goes_on = true; std::exchange(goes_on, false);) {
        bins::Draft sum;
        for (MaterialSearch& each : searches) {
            each.effort = searching.part(1, searching.evaluations_left());
            if (!each.search.is_over()) {
                each.search.advance();
                searching.count_evaluations_of(each.effort);
                goes_on = true;
            }
            sum = {{}, sum.volume_left + each.search.best().volume_left, sum.cost + each.search.best().cost};
        }
        if (sum.beats(total)) {
            searching.report_improvement((total = sum).cost);
        }
    }
    effort.add(searching);
    std::vector<Bin> bins;
    double bound = 0;
    std::set<std::string> finders;
    for (std::size_t index = 0; index < searches.size(); ++index) {
        Packing packing =
            searches[index].search.packing(effort.part(1 / static_cast<double>(searches.size() - index), 1));
        std::ranges::move(packing.bins, std::back_inserter(bins));
        finders.insert(task.credited());
        bound += materials[index] != 0 && !shares_stock ? searches[index].search.least_cost() : 0;
    }
    effort.prove_bound(bound);
    finders.erase("");
    task.credit(fmt::format("{}", fmt::join(finders, " and ")));
    return packing_of(task.instance, std::move(bins));
}

}  // namespace packlab::reductions
