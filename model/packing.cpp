#include "model/packing.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/constraint.hpp"

namespace packlab {
namespace {

/// By container type: the most weight that one of its bins, or one still in stock, could take. Negative without either.
std::vector<Weight> spare_payloads(const Instance& instance, const std::vector<Bin>& bins) {
    std::vector<Weight> spare(instance.containers.size(), -1);
    std::vector<std::int64_t> used(spare.size());
    for (const Bin& bin : bins) {
        ++used[bin.container];
        spare[bin.container] =
            std::max(spare[bin.container],
                     instance.containers[bin.container].max_weight.value_or(INT64_MAX) - weight_in(instance, bin));
    }
    for (std::size_t type = 0; type < spare.size(); ++type) {
        const ContainerType& container = instance.containers[type];
        if (used[type] < (instance.problem == Problem::bin_packing ? container.quantity.value_or(INT64_MAX) : 1)) {
            spare[type] = container.max_weight.value_or(INT64_MAX);
        }
    }
    return spare;
}

std::string reason_left_out(const Instance& instance, std::size_t index, const std::vector<Bin>& bins,
                            const std::vector<const ConstraintRule*>& rules, const std::vector<Weight>& spare) {
    const ItemType& item = instance.items[index];
    if (fits_somewhere(item, instance)) {
        // The later in the list of rules, the more it says.
        for (auto rule = rules.rbegin(); rule != rules.rend(); ++rule) {
            if (std::string reason = (*rule)->omission(instance, index, bins); !reason.empty()) {
                return reason;
            }
        }
        for (std::size_t type = 0; type < spare.size(); ++type) {
            if (spare[type] >= item.weight && fits_alone(instance, item, instance.containers[type])) {
                return "no place was found";
            }
        }
        return "no place was found within the weight limit";
    }
    // Its material comes first, since that says which containers count.
    const ConstraintRule& material = rule_of(Constraint::material);
    const ConstraintRule* barring = nullptr;
    bool has_own_stock = false;
    for (const ContainerType& container : instance.containers) {
        if (container.quantity == 0) {
            continue;
        }
        const bool is_own = !material.bars(instance, item, container);
        has_own_stock = has_own_stock || is_own;
        if (!fitting_orientations(item, container).empty() && (is_own || barring == nullptr)) {
            barring = is_own ? constraint_that_bars(instance, item, container) : &material;
        }
    }
    if (barring != nullptr || (item.material != 0 && !has_own_stock)) {
        return (barring != nullptr ? *barring : material).reason(instance, item);
    }
    ItemType weightless = item;
    weightless.weight = 0;
    return fits_somewhere(weightless, instance) ? "too heavy for any container that it fits"
                                                : "too large for any container, in every allowed rotation";
}

double value_in(const Instance& instance, const Packing& packing) {
    std::int64_t value = 0;
    for (const Bin& bin : packing.bins) {
        for (const Placement& placement : bin.placements) {
            value += instance.items[placement.item].value.value_or(0);
        }
    }
    return to_double({value, instance.value_places});
}

double volume_of_box(const Instance& instance, const Packing& packing) {
    if (packing.bins.empty()) {
        return 0;
    }
    const Size extent = extent_of(packing.bins.front());
    return static_cast<double>(extent[0]) * static_cast<double>(extent[1]) * static_cast<double>(extent[2]) /
           std::pow(10.0, instance.length_places * instance.dimensions);
}

double cost_of(const Instance& instance, const Packing& packing) {
    // Both kinds of cost add up exactly, so that three bins at 0.1 cost 0.3.
    Volume stated = 0;
    long double volume = 0;
    for (const Bin& bin : packing.bins) {
        const ContainerType& container = instance.containers[bin.container];
        if (container.cost) {
            stated += Volume{container.cost->digits} * power_of_ten(max_decimal_places - container.cost->places);
        } else {
            volume += static_cast<long double>(volume_of(container.size));
        }
    }
    Volume largest = 1;
    for (const ContainerType& container : instance.containers) {
        largest = std::max(largest, volume_of(container.size));
    }
    return ratio_of(stated, power_of_ten(max_decimal_places)) +
           static_cast<double>(volume / static_cast<long double>(largest));
}

double length_of(const Instance& instance, const Packing& packing) {
    const Length used = packing.bins.empty() ? 0
                                             : length_used(packing.bins.front(), open_axis(instance)) +
                                                   trim_of(instance, instance.containers.front());
    return to_double({used, instance.length_places});
}

}  // namespace

Packing packing_of(const Instance& instance, std::vector<Bin> bins) {
    std::erase_if(bins, [](const Bin& bin) { return bin.placements.empty(); });
    std::vector<std::int64_t> placed(instance.items.size());
    for (const Bin& bin : bins) {
        for (const Placement& placement : bin.placements) {
            ++placed[placement.item];
        }
    }
    Packing packing{std::move(bins), {}};
    std::vector<Weight> spare;
    std::vector<const ConstraintRule*> rules;
    for (std::size_t index = 0; index < instance.items.size(); ++index) {
        const ItemType& item = instance.items[index];
        if (placed[index] < item.quantity) {
            if (spare.empty()) {
                spare = spare_payloads(instance, packing.bins);
                for (const ConstraintRule& rule : constraint_rules()) {
                    rules.insert(rules.end(), rule.omission != nullptr && rule.applies(instance) ? 1 : 0, &rule);
                }
            }
            packing.unpacked.push_back(
                {index, item.quantity - placed[index], reason_left_out(instance, index, packing.bins, rules, spare)});
        }
    }
    return packing;
}

bool lacks_items_that_fit(const Instance& instance, const Packing& packing) {
    return std::ranges::any_of(
        packing.unpacked, [&](const Unpacked& left) { return fits_somewhere(instance.items[left.item], instance); });
}

std::int64_t packed_count(const Packing& packing) {
    std::int64_t count = 0;
    for (const Bin& bin : packing.bins) {
        count += std::ssize(bin.placements);
    }
    return count;
}

Volume packed_volume(const Packing& packing) {
    Volume volume = 0;
    for (const Bin& bin : packing.bins) {
        for (const Placement& placement : bin.placements) {
            volume += volume_of(placement.size);
        }
    }
    return volume;
}

Weight weight_in(const Instance& instance, const Bin& bin) {
    Weight weight = 0;
    for (const Placement& placement : bin.placements) {
        weight += instance.items[placement.item].weight;
    }
    return weight;
}

Length length_used(const Bin& bin, std::size_t axis) {
    Length used = 0;
    for (const Placement& placement : bin.placements) {
        used = std::max(used, placement.position[axis] + placement.size[axis]);
    }
    return used;
}

Size extent_of(const Bin& bin) {
    return {length_used(bin, 0), length_used(bin, 1), length_used(bin, 2)};
}

Size size_in_use(const Instance& instance, const Bin& bin) {
    if (instance.problem == Problem::smallest_box) {
        return extent_of(bin);
    }
    Size size = instance.containers[bin.container].size;
    if (instance.problem == Problem::strip_packing) {
        size[open_axis(instance)] =
            length_used(bin, open_axis(instance)) + trim_of(instance, instance.containers.front());
    }
    return size;
}

double fill_of(const Instance& instance, const Packing& packing) {
    const Volume packed = packed_volume(packing);
    double room = 0;
    for (const Bin& bin : packing.bins) {
        const Size size = size_in_use(instance, bin);
        if (instance.problem == Problem::smallest_box) {
            room += static_cast<double>(size[0]) * static_cast<double>(size[1]) * static_cast<double>(size[2]);
            continue;
        }
        Size section = size;
        const Length along_strip =
            instance.problem == Problem::strip_packing ? std::exchange(section[open_axis(instance)], 1) : 1;
        room += static_cast<double>(volume_of(section)) * static_cast<double>(along_strip);
    }
    return packed > 0 ? static_cast<double>(packed) / room : 0;
}

double objective_of(const Instance& instance, const Packing& packing) {
    if (instance.problem == Problem::container_loading) {
        return maximises_value(instance) ? value_in(instance, packing) : fill_of(instance, packing);
    }
    if (instance.problem == Problem::smallest_box) {
        return volume_of_box(instance, packing);
    }
    return instance.problem == Problem::bin_packing ? cost_of(instance, packing) : length_of(instance, packing);
}

}  // namespace packlab
