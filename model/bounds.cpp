#include "model/bounds.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/bin_bound.hpp"
#include "model/constraint.hpp"
#include "model/reductions.hpp"

namespace packlab {
namespace {

/// The items that fit some container.
struct Cargo {
    std::vector<const ItemType*> items;
    Volume volume = 0;
    Weight weight = 0;
};

Cargo cargo_of(const Instance& instance) {
    Cargo cargo;
    for (const ItemType& item : instance.items) {
        if (item.quantity > 0 && fits_somewhere(item, instance)) {
            cargo.items.push_back(&item);
            cargo.volume += volume_of(item.size) * item.quantity;
            cargo.weight += item.weight * item.quantity;
        }
    }
    return cargo;
}

/// The fractional knapsack: the lightest items for their volume first, and a part of the first that is too heavy.
double volume_within_weight(Cargo cargo, Weight allowance) {
    std::ranges::sort(cargo.items, {},
                      [](const ItemType* item) { return ratio_of(item->weight, volume_of(item->size)); });
    double volume = 0;
    for (const ItemType* item : cargo.items) {
        if (item->weight * item->quantity > allowance) {
            return volume + static_cast<double>(volume_of(item->size)) * ratio_of(allowance, item->weight);
        }
        volume += static_cast<double>(volume_of(item->size) * item->quantity);
        allowance -= item->weight * item->quantity;
    }
    return volume;
}

double most_fill(const ContainerType& container, const Cargo& cargo) {
    const Weight payload = payload_of(container).value_or(cargo.weight);
    const bool is_overweight = cargo.weight > payload;
    const double volume = is_overweight ? volume_within_weight(cargo, payload) : static_cast<double>(cargo.volume);
    return std::min(ratio_of(free_volume_of(container), volume_of(container.size)),
                    volume / static_cast<double>(volume_of(container.size)));
}

/// The fractional knapsack, by what each item takes of `room`.
template <class Need>
double value_within(const Cargo& cargo, double room, const Need& need_of) {
    std::vector<const ItemType*> items = cargo.items;
    const auto value_of = [](const ItemType* item) { return static_cast<double>(item->value.value_or(0)); };
    std::ranges::sort(items, {}, [&](const ItemType* item) {
        return value_of(item) > 0 ? need_of(*item) / value_of(item) : INFINITY;
    });
    double value = 0;
    for (const ItemType* item : items) {
        const auto quantity = static_cast<double>(item->quantity);
        const double copies = need_of(*item) * quantity <= room ? quantity : room / need_of(*item);
        value += copies * value_of(item);
        room = std::max(0.0, room - copies * need_of(*item));
    }
    return value;
}

double most_value(const Instance& instance, const Cargo& cargo) {
    const ContainerType& container = instance.containers.front();
    const double by_volume =
        value_within(cargo, static_cast<double>(volume_of(container.size)),
                     [](const ItemType& item) { return static_cast<double>(volume_of(item.size)); });
    const double by_weight = value_within(cargo, static_cast<double>(payload_of(container).value_or(cargo.weight)),
                                          [](const ItemType& item) { return static_cast<double>(item.weight); });
    return std::floor(std::min(by_volume, by_weight) * (1 + 1e-14)) /
           static_cast<double>(power_of_ten(instance.value_places));
}

/// The cost of covering `demand` with the cheapest capacity in stock. With one type, bins are whole.
double least_cost_of(const Instance& instance, Volume demand, const std::vector<Volume>& capacities) {
    const std::vector<double> costs = container_costs(instance);
    std::vector<std::size_t> types(costs.size());
    std::iota(types.begin(), types.end(), 0);
    std::erase_if(types,
                  [&](std::size_t type) { return capacities[type] == 0 || instance.containers[type].quantity == 0; });
    std::ranges::sort(types, {}, [&](std::size_t type) { return costs[type] / static_cast<double>(capacities[type]); });
    double cost = 0;
    for (const std::size_t type : types) {
        const Volume needed = divide_rounding_up(demand, capacities[type]);
        const std::int64_t stock = instance.containers[type].quantity.value_or(max_items);
        if (needed <= stock) {
            return cost +
                   costs[type] * (types.size() == 1 ? static_cast<double>(needed) : ratio_of(demand, capacities[type]));
        }
        cost += costs[type] * static_cast<double>(stock);
        demand -= capacities[type] * stock;
    }
    return cost;
}

/// By the limits on numbers, and by the floor that some boxes need.
double least_cost_by_counts(const Instance& instance, const Cargo& cargo) {
    Volume count = 0;
    Volume bins = 0;
    Volume floor = 0;
    for (const ItemType* const item : cargo.items) {
        count += item->quantity;
        bins = std::max(bins,
                        item->max_per_container > 0 ? divide_rounding_up(item->quantity, item->max_per_container) : 0);
        if (item->floor_only && instance.dimensions == 3) {
            const Size tallest = std::ranges::max(orientations(item->size, item->rotations), {},
                                                  [](const Size& size) { return size[2]; });
            floor += Volume{tallest[0]} * tallest[1] * item->quantity;
        }
    }
    std::vector<Volume> counts;
    std::vector<Volume> floors;
    for (const ContainerType& container : instance.containers) {
        counts.push_back(container.most_items ? *container.most_items : count);
        floors.push_back(Volume{container.size[0]} * container.size[1]);
    }
    return std::max({applies(Constraint::most_items, instance) ? least_cost_of(instance, count, counts) : 0,
                     bins > 1 ? least_cost_of(instance, bins, std::vector<Volume>(counts.size(), 1)) : 0,
                     floor > 0 ? least_cost_of(instance, floor, floors) : 0});
}

double least_cost(const Instance& instance, const Cargo& cargo) {
    std::vector<Volume> volumes;
    std::vector<Volume> weights;
    for (const ContainerType& container : instance.containers) {
        volumes.push_back(free_volume_of(container));
        weights.push_back(payload_of(container).value_or(cargo.weight));
    }
    return std::max({least_cost_of(instance, cargo.volume, volumes), least_cost_of(instance, cargo.weight, weights),
                     least_cost_by_counts(instance, cargo)});
}

double least_length(const Instance& instance, const Cargo& cargo) {
    const ContainerType& strip = instance.containers.front();
    const std::size_t axis = open_axis(instance);
    Size section = strip.size;
    section[axis] = 1;
    auto length = static_cast<Length>(divide_rounding_up(cargo.volume, volume_of(section)));
    for (const ItemType* item : cargo.items) {
        Length shortest = open_side;
        for (const Size& size : fitting_orientations(*item, strip)) {
            shortest = std::min(shortest, size[axis]);
        }
        length = std::max(length, shortest);
    }
    return to_double({length, instance.length_places});
}

using BoundFunction = double (*)(const Instance&);

/// Through an instance without kerf, trim, orders or materials. Nothing if it has none of those.
std::optional<double> reduced_bound(const Instance& instance, BoundFunction bound_for) {
    if (instance.problem != Problem::smallest_box && (instance.kerf > 0 || applies(Constraint::trim, instance))) {
        const Instance grown = with_kerf_in_sizes(instance);
        const double bound = bound_for(grown);
        if (instance.problem == Problem::strip_packing) {
            const double grown_length = bound * static_cast<double>(power_of_ten(instance.length_places));
            return bound > 0 ? to_double({std::llround(grown_length) - instance.kerf +
                                              2 * trim_of(instance, instance.containers.front()),
                                          instance.length_places})
                             : 0;
        }
        const bool is_fill = instance.problem == Problem::container_loading && !maximises_value(grown);
        return is_fill ? bound * ratio_of(volume_of(grown.containers.front().size),
                                          volume_of(instance.containers.front().size))
                       : bound;
    }
    if (instance.problem == Problem::bin_packing && applies(Constraint::order, instance)) {
        double sum = 0;
        for (const InstancePart& part : parts_by_order(instance)) {
            sum += bound_for(part.instance);
        }
        return sum;
    }
    if (instance.problem != Problem::bin_packing || !applies(Constraint::material, instance)) {
        return std::nullopt;
    }
    double sum = 0;
    for (const InstancePart& part : parts_by_material(instance)) {
        sum += part.material != 0 ? bound_for(part.instance) : 0;
    }
    // Items without a material may fill the room that the others leave.
    return std::max(sum, least_cost(instance, cargo_of(instance)));
}

}  // namespace

double bound_of(const Instance& instance) {
    if (const std::optional<double> bound = reduced_bound(instance, bound_of)) {
        return *bound;
    }
    const Cargo cargo = cargo_of(instance);
    if (instance.problem == Problem::container_loading) {
        return maximises_value(instance) ? most_value(instance, cargo) : most_fill(instance.containers.front(), cargo);
    }
    if (instance.problem == Problem::smallest_box) {
        return static_cast<double>(cargo.volume) / std::pow(10.0, instance.length_places * instance.dimensions);
    }
    return instance.problem == Problem::bin_packing ? least_cost(instance, cargo) : least_length(instance, cargo);
}

double best_bound_of(const Instance& instance) {
    if (const std::optional<double> bound = reduced_bound(instance, best_bound_of)) {
        return *bound;
    }
    constexpr std::size_t most_types = 2000;
    double bound = bound_of(instance);
    if (instance.problem != Problem::bin_packing ||
        std::max(instance.items.size(), instance.containers.size()) > most_types) {
        return bound;
    }
    const std::vector<double> costs = container_costs(instance);
    if (const auto in_stock =
            std::ranges::count_if(instance.containers, [](const auto& type) { return type.quantity != 0; });
        in_stock == 1 && costs.size() > 1) {
        const auto only =
            std::ranges::find_if(instance.containers, [](const auto& type) { return type.quantity != 0; });
        Instance alone = instance;
        alone.containers = {*only};
        alone.containers.front().cost = Decimal{1};
        return std::max(bound, best_bound_of(alone) * costs[only - instance.containers.begin()]);
    }
    if (costs.size() == 1) {
        const std::int64_t bins =
            std::min(fewest_bins(instance), instance.containers.front().quantity.value_or(max_items));
        return std::max(bound, static_cast<double>(bins) * costs.front());
    }
    // Each item needs some container.
    for (const ItemType* const item : cargo_of(instance).items) {
        double cheapest = INFINITY;
        for (std::size_t type = 0; type < costs.size() && cheapest > bound; ++type) {
            const bool is_cheaper =
                costs[type] < cheapest && !fitting_orientations(*item, instance.containers[type]).empty();
            cheapest = is_cheaper ? costs[type] : cheapest;
        }
        bound = std::max(bound, cheapest);
    }
    return std::max(bound, in_cost_steps(bound, cost_step(instance)));
}

double tightest_bound(const Instance& instance, double known, std::optional<double> proven) {
    const double other = proven.value_or(known);
    return instance.problem == Problem::container_loading ? std::min(known, other) : std::max(known, other);
}

std::optional<double> bound_beside(const Instance& instance, const Packing& packing, double known,
                                   std::optional<double> proven) {
    const bool maximises = instance.problem == Problem::container_loading;
    if (!maximises && lacks_items_that_fit(instance, packing)) {
        return std::nullopt;
    }
    // The same sum, in another order.
    constexpr double rounding = 1e-12;
    const double objective = objective_of(instance, packing);
    for (const double bound : {tightest_bound(instance, known, proven), known}) {
        if (const double excess = maximises ? objective - bound : bound - objective; excess <= rounding * objective) {
            return excess > 0 ? objective : bound;
        }
    }
    return std::nullopt;
}

double in_cost_steps(double bound, double step) {
    // Rounding must not add a step.
    const double safe = bound * (1 - 1e-9);
    return step > 0 ? std::ceil(safe / step - 1e-6) * step : safe;
}

}  // namespace packlab
