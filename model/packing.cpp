#include "model/packing.hpp"

#include <algorithm>

namespace packlab {
namespace {

std::string reason_left_out(const Instance& instance, const ItemType& item) {
    if (fits_somewhere(item, instance)) {
        const bool weight_counts = item.weight > 0 && std::ranges::any_of(instance.containers, [](const auto& type) {
                                       return type.max_weight.has_value();
                                   });
        return weight_counts ? "no place was found within the weight limit" : "no place was found";
    }
    ItemType weightless = item;
    weightless.weight = 0;
    return fits_somewhere(weightless, instance) ? "too heavy for any container that it fits"
                                                : "too large for any container, in every allowed rotation";
}

double cost_of(const Instance& instance, const Packing& packing) {
    const std::vector<double> costs = container_costs(instance);
    // Stated costs add up exactly, so that three bins at 0.1 cost 0.3.
    Volume stated = 0;
    double by_volume = 0;
    for (const Bin& bin : packing.bins) {
        if (const std::optional<Decimal>& cost = instance.containers[bin.container].cost) {
            stated += Volume{cost->digits} * power_of_ten(max_decimal_places - cost->places);
        } else {
            by_volume += costs[bin.container];
        }
    }
    return ratio_of(stated, power_of_ten(max_decimal_places)) + by_volume;
}

double length_of(const Instance& instance, const Packing& packing) {
    const Length used = packing.bins.empty() ? 0 : length_used(packing.bins.front(), open_axis(instance));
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
    for (std::size_t index = 0; index < instance.items.size(); ++index) {
        const ItemType& item = instance.items[index];
        if (placed[index] < item.quantity) {
            packing.unpacked.push_back({index, item.quantity - placed[index], reason_left_out(instance, item)});
        }
    }
    return packing;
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

double fill_of(const Instance& instance, const Packing& packing) {
    const Volume packed = packed_volume(packing);
    double room = 0;
    for (const Bin& bin : packing.bins) {
        Size size = instance.containers[bin.container].size;
        Length along_strip = 1;
        if (instance.problem == Problem::strip_packing) {
            size[open_axis(instance)] = 1;
            along_strip = length_used(bin, open_axis(instance));
        }
        room += static_cast<double>(volume_of(size)) * static_cast<double>(along_strip);
    }
    return packed > 0 ? static_cast<double>(packed) / room : 0;
}

double objective_of(const Instance& instance, const Packing& packing) {
    if (instance.problem == Problem::container_loading) {
        return fill_of(instance, packing);
    }
    return instance.problem == Problem::bin_packing ? cost_of(instance, packing) : length_of(instance, packing);
}

}  // namespace packlab
