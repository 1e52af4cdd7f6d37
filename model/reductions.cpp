#include "model/reductions.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace packlab {

Instance with_stated_costs(Instance instance) {
    const std::vector<double> costs =
        instance.problem == Problem::bin_packing ? container_costs(instance) : std::vector<double>{};
    for (std::size_t index = 0; index < costs.size(); ++index) {
        std::optional<Decimal>& cost = instance.containers[index].cost;
        cost = cost ? cost : Decimal{static_cast<std::int64_t>(costs[index] * 1e9), max_decimal_places};
    }
    return instance;
}

Instance with_kerf_in_sizes(const Instance& instance) {
    Instance grown = with_stated_costs(instance);
    grown.kerf = grown.trim = 0;
    for (ContainerType& container : grown.containers) {
        const Length trim = trim_of(instance, container);
        container.trim.reset();
        for (int axis = 0; axis < instance.dimensions; ++axis) {
            Length& side = container.size[axis];
            if (side != open_side) {
                container.quantity = side > 2 * trim ? container.quantity : 0;
                side = std::max<Length>(1, side + instance.kerf - 2 * trim);
            }
            // The blade may pass through a defect. One that is thinner than the blade keeps a width of 1.
            for (Region& defect : container.obstacles) {
                const Length end = std::min(side, defect.end(axis) - trim);
                const Length start = std::min(defect.position[axis] + instance.kerf, defect.end(axis) - 1) - trim;
                defect.position[axis] = std::max<Length>(0, start);
                defect.size[axis] = end - defect.position[axis];
            }
        }
        std::erase_if(container.obstacles, [](const Region& defect) { return std::ranges::min(defect.size) <= 0; });
    }
    const bool needs_values =
        instance.problem == Problem::container_loading && !maximises_value(instance) && instance.kerf > 0;
    for (ItemType& item : grown.items) {
        if (needs_values) {
            // As a share of the sheet, since an area may be too large for a value.
            item.value = std::llround(
                1e12 * std::min(1.0, ratio_of(volume_of(item.size), volume_of(instance.containers.front().size))));
            grown.value_places = 12;
        }
        for (int axis = 0; axis < instance.dimensions; ++axis) {
            item.size[axis] += instance.kerf;
        }
    }
    return grown;
}

std::vector<Bin> with_kerf_between_pieces(const Instance& instance, std::vector<Bin> bins) {
    for (Bin& bin : bins) {
        for (Placement& piece : bin.placements) {
            for (int axis = 0; axis < instance.dimensions; ++axis) {
                piece.position[axis] += trim_of(instance, instance.containers[bin.container]);
                piece.size[axis] -= instance.kerf;
            }
        }
    }
    return bins;
}

void InstancePart::add_item(const Instance& whole, std::size_t item, std::int64_t quantity) {
    items.push_back(item);
    ItemType& added = instance.items.emplace_back(whole.items[item]);
    added.quantity = quantity;
    added.material = 0;
}

std::vector<Bin> InstancePart::restored(std::vector<Bin> bins) const {
    for (Bin& bin : bins) {
        bin.container = containers[bin.container];
        for (Placement& box : bin.placements) {
            box.item = items[box.item];
        }
    }
    return bins;
}

std::vector<InstancePart> parts_by_order(const Instance& instance) {
    InstancePart bare{.instance = instance, .containers = std::vector<std::size_t>(instance.containers.size())};
    bare.instance.items = {};
    bare.instance.orders = {};
    std::iota(bare.containers.begin(), bare.containers.end(), 0);
    std::vector<InstancePart> parts(instance.orders.size() + 1, bare);
    for (std::size_t index = 0; index < instance.items.size(); ++index) {
        if (const ItemType& item = instance.items[index]; item.quantity > 0) {
            parts[item.order].items.push_back(index);
            parts[item.order].instance.items.emplace_back(item).order = 0;
        }
    }
    std::erase_if(parts, [](const InstancePart& part) { return part.items.empty(); });
    return parts;
}

std::vector<InstancePart> parts_by_material(const Instance& instance) {
    Instance bare = instance;
    bare.items = {};
    bare.containers = {};
    bare.materials = {};
    std::vector<InstancePart> parts(instance.materials.size() + 1, {.instance = bare});
    for (std::size_t index = 0; index < instance.items.size(); ++index) {
        if (const ItemType& item = instance.items[index]; item.quantity > 0) {
            parts[item.material].material = item.material;
            parts[item.material].add_item(instance, index, item.quantity);
        }
    }
    std::rotate(parts.begin(), parts.begin() + 1, parts.end());
    std::erase_if(parts, [](const InstancePart& part) { return part.items.empty(); });
    // A cost that is not stated depends on the largest container, so each part has that one, if only with no stock.
    const std::vector<ContainerType>& all = instance.containers;
    const bool has_costs = std::ranges::all_of(all, [](const ContainerType& type) { return type.cost.has_value(); });
    const auto largest = all.size() == 1 ? all.begin()
                                         : std::ranges::max_element(
                                               all, {}, [](const ContainerType& type) { return volume_of(type.size); });
    for (InstancePart& part : parts) {
        for (auto type = all.begin(); type != all.end(); ++type) {
            const bool takes_it = part.material == 0 || type->material == 0 || type->material == part.material;
            if (takes_it || (type == largest && !has_costs) || (type + 1 == all.end() && part.containers.empty())) {
                part.containers.push_back(type - all.begin());
                ContainerType& added = part.instance.containers.emplace_back(*type);
                added.quantity = takes_it ? added.quantity : 0;
                added.material = 0;
            }
        }
    }
    return parts;
}

}  // namespace packlab
