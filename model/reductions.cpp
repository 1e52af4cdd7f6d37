#include "model/reductions.hpp"

#include <algorithm>
#include <cmath>

#include "model/constraint.hpp"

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
        for (int axis = 0; axis < instance.dimensions; ++axis) {
            if (Length& side = container.size[axis]; side != open_side) {
                container.quantity = side > 2 * instance.trim ? container.quantity : 0;
                side = std::max<Length>(1, side + instance.kerf - 2 * instance.trim);
            }
        }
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
                piece.position[axis] += instance.trim;
                piece.size[axis] -= instance.kerf;
            }
        }
    }
    return bins;
}

Instance part_of_material(const Instance& instance, std::int32_t material) {
    Instance part = instance;
    for (ItemType& item : part.items) {
        item.quantity = item.material == material ? item.quantity : 0;
    }
    for (ContainerType& container : part.containers) {
        const bool takes_it = material == 0 || container.material == 0 || container.material == material;
        container.quantity = takes_it ? container.quantity : 0;
    }
    rule_of(Constraint::material).lift(part);
    return part;
}

}  // namespace packlab
