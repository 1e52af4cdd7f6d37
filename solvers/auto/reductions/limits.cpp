// Rules that can be said in older words, so that every method keeps them.

#include <algorithm>
#include <cmath>

#include "solvers/auto/reductions/reduction.hpp"

namespace packlab::reductions {
namespace {

/// The item's rotations that pass the doors. Nothing if one passes only some, among the containers that it fits.
std::optional<Rotations> rotations_through_doors(const Instance& instance, const ItemType& item) {
    Rotations passing = item.rotations;
    for (std::size_t rotation = 0; rotation < passing.size(); ++rotation) {
        const Size size = orientations(item.size, Rotations().set(rotation)).front();
        std::array<bool, 2> verdicts{};
        for (const ContainerType& container : instance.containers) {
            verdicts[passes_door(container, size) ? 1 : 0] |= fits_within(size, container.size);
        }
        if (passing[rotation] && verdicts[0] && verdicts[1]) {
            return std::nullopt;
        }
        passing[rotation] = passing[rotation] && !verdicts[0];
    }
    return passing;
}

Instance with_doors_in_rotations(const Instance& instance) {
    Instance reduced = instance;
    for (ItemType& item : reduced.items) {
        const Rotations passing = rotations_through_doors(instance, item).value_or(item.rotations);
        item.quantity = passing.any() ? item.quantity : 0;
        item.rotations = passing.any() ? passing : item.rotations;
    }
    rule_of(Constraint::door).lift(reduced);
    return reduced;
}

bool has_only_idle_layers(const Instance& instance) {
    if (!applies(Constraint::max_layers, instance)) {
        return false;
    }
    const Length roof = std::ranges::max_element(instance.containers, {}, [](const ContainerType& each) {
                            return each.size[2];
                        })->size[2];
    return std::ranges::all_of(instance.items, [&](const ItemType& item) {
        return item.max_layers == 0 || item.max_layers >= item.quantity ||
               std::ranges::all_of(orientations(item.size, item.rotations),
                                   [&](const Size& size) { return roof / size[2] <= item.max_layers; });
    });
}

Instance with_counts_as_weights(const Instance& instance) {
    Instance reduced = instance;
    for (ItemType& item : reduced.items) {
        item.weight = 1;
    }
    for (ContainerType& container : reduced.containers) {
        container.max_weight = container.most_items;
        container.most_items.reset();
    }
    return reduced;
}

/// Each container costs its own share of the dearest, and more than all of those shares together.
Instance with_cost_of_each(const Instance& instance) {
    constexpr std::int64_t most_for_each = 1000;
    constexpr int places = 6;
    const std::vector<double> costs = container_costs(instance);
    const double dearest = std::ranges::max(costs);
    const std::int64_t for_each = std::min(most_for_each, item_count(instance) + 1) * power_of_ten(places);
    Instance reduced = instance;
    reduced.fewest = false;
    for (std::size_t index = 0; index < costs.size(); ++index) {
        const double share = dearest > 0 ? costs[index] / dearest : 0;
        reduced.containers[index].cost =
            Decimal{for_each + std::llround(share * static_cast<double>(power_of_ten(places))), places};
    }
    return reduced;
}

}  // namespace

Reduction fewest_as_cost() {
    return {.name = "fewest as cost",
            .idea = "each container costs so much more that one fewer always wins",
            .removes = {Constraint::fewest},
            .honours = before_splitting,
            .applies = [](const Instance& instance) { return applies(Constraint::fewest, instance); },
            .reduce = with_cost_of_each,
            .changes_objective = [](const Instance& /*instance*/, const Instance& /*reduced*/) { return true; }};
}

Reduction door_as_rotations() {
    return {.name = "door as rotations",
            .idea = "where the containers' doors agree, an item loses the rotations that do not pass",
            .removes = {Constraint::door},
            .honours = before_splitting,
            .applies =
                [](const Instance& instance) {
                    return applies(Constraint::door, instance) &&
                           std::ranges::all_of(instance.items, [&](const ItemType& item) {
                               return rotations_through_doors(instance, item).has_value();
                           });
                },
            .reduce = with_doors_in_rotations};
}

Reduction idle_layers() {
    return {.name = "idle layers",
            .idea = "a max_layers that no stack could reach is dropped",
            .removes = {Constraint::max_layers},
            .honours = before_splitting,
            .applies = has_only_idle_layers,
            .reduce = [](const Instance& instance) {
                Instance reduced = instance;
                rule_of(Constraint::max_layers).lift(reduced);
                return reduced;
            }};
}

Reduction capped_quantities() {
    return {.name = "capped quantities",
            .idea = "for a single container, max_per_container is the item's quantity",
            .removes = {Constraint::max_per_container},
            .honours = before_splitting,
            .applies =
                [](const Instance& instance) {
                    return instance.problem != Problem::bin_packing && applies(Constraint::max_per_container, instance);
                },
            .reduce =
                [](const Instance& instance) {
                    Instance reduced = instance;
                    for (ItemType& item : reduced.items) {
                        item.quantity = item.max_per_container > 0
                                            ? std::min<std::int64_t>(item.quantity, item.max_per_container)
                                            : item.quantity;
                    }
                    return reduced;
                }};
}

Reduction count_as_weight() {
    return {.name = "count as weight",
            .idea = "where weights do not count, each item weighs 1 and max_items is the weight limit",
            .removes = {Constraint::most_items},
            .honours = before_splitting - Constraints{Constraint::max_weight, Constraint::max_load, Constraint::balance,
                                                      Constraint::axles},
            .applies =
                [](const Instance& instance) {
                    return applies(Constraint::most_items, instance) && !has_effect(instance, &Effects::reads_weights);
                },
            .reduce = with_counts_as_weights};
}

}  // namespace packlab::reductions
