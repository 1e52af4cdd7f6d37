#include "solvers/common/kinds.hpp"

#include <algorithm>
#include <compare>
#include <numeric>
#include <tuple>

#include "model/constraint.hpp"
#include "solvers/common/balancing.hpp"
#include "solvers/common/settle.hpp"

namespace packlab {
namespace {

void keep_within_weight(std::vector<Kind>& kinds, Weight allowance) {
    std::vector<Kind*> by_density(kinds.size());
    std::ranges::transform(kinds, by_density.begin(), [](Kind& kind) { return &kind; });
    std::ranges::stable_sort(by_density, {},
                             [](const Kind* kind) { return static_cast<double>(kind->weight) / kind->volume; });
    for (Kind* const kind : by_density) {
        kind->count = kind->weight > 0 ? std::min(kind->count, allowance / kind->weight) : kind->count;
        allowance -= kind->count * kind->weight;
    }
    std::erase_if(kinds, [](const Kind& kind) { return kind.count == 0; });
}

void note_cargo_rules(const ItemType& item, Constraints constraints, Kind& kind) {
    kind.floor_only = constraints.has(Constraint::floor_only) && item.floor_only;
    kind.group = constraints.has(Constraint::group) ? item.group : 0;
    if (constraints.has(Constraint::max_layers) && item.max_layers > 0) {
        kind.max_layers = item.max_layers;
    }
    if (constraints.has(Constraint::max_per_container) && item.max_per_container > 0) {
        kind.max_per_container = item.max_per_container;
    }
}

/// The largest come first.
void keep_within_count(std::vector<Kind>& kinds, std::int64_t most) {
    for (Kind& kind : kinds) {
        kind.count = std::min(kind.count, most);
        most -= kind.count;
    }
    std::erase_if(kinds, [](const Kind& kind) { return kind.count == 0; });
}

/// The negated volume and the index of each.
std::vector<std::pair<double, std::size_t>> by_falling_volume(const std::vector<ItemType>& items) {
    std::vector<std::pair<double, std::size_t>> order;
    order.reserve(items.size());
    for (const ItemType& item : items) {
        order.emplace_back(-static_cast<double>(volume_of(item.size)), order.size());
    }
    std::ranges::sort(order);
    return order;
}

using Trait = std::int64_t (*)(const ItemType&);

/// All by which the instance's constraints tell items apart.
std::vector<Trait> traits_in(Constraints constraints) {
    std::vector<Trait> traits;
    for (const Constraint constraint : constraints.list()) {
        if (const Field* const field = field_of(rule_of(constraint), Holder::item)) {
            traits.push_back(field->trait);
        }
    }
    return traits;
}

/// Empties `alike`, whose kinds have one volume and one item each.
void merge_into(std::vector<Kind>& kinds, std::vector<Kind>& alike, const Instance& instance,
                const std::vector<Trait>& traits) {
    const auto item_of = [&](const Kind& kind) -> const ItemType& { return instance.items[kind.items.front().first]; };
    const auto compare = [&](const Kind& a, const Kind& b) {
        std::strong_ordering order = std::tie(a.turns, a.weight) <=> std::tie(b.turns, b.weight);
        for (auto trait = traits.begin(); trait != traits.end() && std::is_eq(order); ++trait) {
            order = (*trait)(item_of(a)) <=> (*trait)(item_of(b));
        }
        return order;
    };
    std::ranges::sort(alike, [&](const Kind& a, const Kind& b) {
        const std::strong_ordering order = compare(a, b);
        return std::is_eq(order) ? item_of(a).id > item_of(b).id : std::is_gt(order);
    });
    for (Kind& kind : alike) {
        if (kinds.empty() || std::is_neq(compare(kinds.back(), kind))) {
            kinds.push_back(std::move(kind));
        } else {
            kinds.back().count += kind.count;
            kinds.back().items.push_back(kind.items.front());
        }
    }
    alike.clear();
}

}  // namespace

bool Kind::fits(const ContainerType& container) const {
    return container.quantity != 0 && weight <= payload_of(container).value_or(weight) &&
           (material == 0 || container.material == 0 || material == container.material) &&
           std::ranges::any_of(turns, [&](const Size& turn) {
               return container.obstacles.empty()
                          ? fits_within(turn, container.size) && passes_door(container, turn)
                          : passes_door(container, turn) && has_room_for(container, turn, floor_only);
           });
}

std::vector<Kind> kinds_of(const Instance& instance) {
    const Constraints constraints = constraints_of(instance);
    const std::vector<Trait> traits = traits_in(constraints);
    const bool has_limits = constraints.has(Constraint::max_load);
    const bool has_stops = constraints.has(Constraint::stop);
    const bool has_axles = constraints.has(Constraint::axles);
    const bool has_values = constraints.has(Constraint::value);
    const bool weight_counts = has_effect(constraints, &Effects::reads_weights);
    const auto kind_of = [&](std::size_t index) {
        const ItemType& item = instance.items[index];
        Kind kind{orientations(item.size, item.rotations),
                  item.quantity,
                  weight_counts ? item.weight : 0,
                  static_cast<double>(volume_of(item.size)),
                  {{index, item.quantity}},
                  has_limits ? item.max_load.value_or(Kind::no_limit) : Kind::no_limit,
                  has_stops ? item.stop : 0,
                  has_values ? std::optional(static_cast<double>(item.value.value_or(0))) : std::nullopt,
                  item.material};
        note_cargo_rules(item, constraints, kind);
        std::ranges::sort(kind.turns);
        return kind;
    };
    // Kinds are large, so they are made in the order of their volumes, and only those of one volume are sorted.
    const std::vector<std::pair<double, std::size_t>> order = by_falling_volume(instance.items);
    std::vector<Kind> kinds;
    kinds.reserve(order.size());
    std::vector<Kind> alike;
    for (std::size_t place = 0; place < order.size(); ++place) {
        const ItemType& item = instance.items[order[place].second];
        Kind kind = kind_of(order[place].second);
        if (item.quantity > 0 && (!has_axles || fits_somewhere(item, instance)) &&
            std::ranges::any_of(instance.containers, [&](const auto& type) { return kind.fits(type); })) {
            alike.push_back(std::move(kind));
        }
        if (place + 1 == order.size() || order[place + 1].first != order[place].first) {
            merge_into(kinds, alike, instance, traits);
        }
    }
    if (const std::optional<Weight> payload = payload_of(instance.containers.front());
        payload && instance.problem == Problem::strip_packing) {
        keep_within_weight(kinds, *payload);
    }
    if (const std::optional<std::int64_t> most = instance.containers.front().most_items;
        most && instance.problem == Problem::strip_packing) {
        keep_within_count(kinds, *most);
    }
    return kinds;
}

std::vector<Demand> demands_of(const std::vector<Kind>& kinds) {
    std::vector<Demand> demands;
    demands.reserve(kinds.size());
    for (std::uint32_t kind = 0; kind < kinds.size(); ++kind) {
        demands.push_back({kind, kinds[kind].count});
    }
    return demands;
}

std::vector<Demand> demands_beyond(const std::vector<Kind>& kinds, const std::vector<Bin>& bins) {
    std::vector<Demand> demands = demands_of(kinds);
    for (const Bin& bin : bins) {
        for (const Placement& placement : bin.placements) {
            --demands[placement.item].count;
        }
    }
    std::erase_if(demands, [](const Demand& demand) { return demand.count == 0; });
    return demands;
}

std::vector<Demand> contents_of(const Bin& bin) {
    std::vector<std::size_t> kinds;
    std::ranges::transform(bin.placements, std::back_inserter(kinds), &Placement::item);
    std::ranges::sort(kinds);
    std::vector<Demand> contents;
    for (const std::size_t kind : kinds) {
        if (contents.empty() || contents.back().kind != kind) {
            contents.push_back({static_cast<std::uint32_t>(kind)});
        }
        ++contents.back().count;
    }
    return contents;
}

Packing packing_of_kinds(const Instance& instance, const std::vector<Kind>& kinds, std::vector<Bin> bins) {
    struct Cursor {
        std::size_t member = 0;
        std::int64_t used = 0;
    };
    std::vector<Cursor> cursors(kinds.size());
    for (Bin& bin : bins) {
        if (instance.dimensions == 3) {
            settle(bin.placements, instance.containers[bin.container].obstacles);
        }
        if (const Balancing balancing(instance, instance.containers[bin.container]); balancing.is_needed()) {
            balancing.move_into_place(kinds, bin.placements);
        }
        for (Placement& placement : bin.placements) {
            const Kind& kind = kinds[placement.item];
            Cursor& cursor = cursors[placement.item];
            if (cursor.used++ == kind.items[cursor.member].second) {
                cursor = {cursor.member + 1, 1};
            }
            placement.item = kind.items[cursor.member].first;
        }
    }
    return packing_of(instance, std::move(bins));
}

std::vector<Bin> bins_of_kinds(const Instance& instance, const std::vector<Kind>& kinds, std::vector<Bin> bins) {
    std::vector<std::size_t> kind_of(instance.items.size());
    for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
        for (const auto& [item, quantity] : kinds[kind].items) {
            kind_of[item] = kind;
        }
    }
    for (Bin& bin : bins) {
        for (Placement& box : bin.placements) {
            box.item = kind_of[box.item];
        }
    }
    return bins;
}

bool has_loading_rules(const Instance& instance) {
    return has_effect(instance, &Effects::is_loading_rule);
}

double objective_per_worth(const Instance& instance) {
    return maximises_value(instance) ? to_double({1, instance.value_places})
                                     : 1 / static_cast<double>(volume_of(instance.containers.front().size));
}

double worth_of(const std::vector<Kind>& kinds, const std::vector<Bin>& bins) {
    double worth = 0;
    for (const Bin& bin : bins) {
        for (const Placement& box : bin.placements) {
            worth += kinds[box.item].worth();
        }
    }
    return worth;
}

}  // namespace packlab
