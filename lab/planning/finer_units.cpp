#include "lab/planning/finer_units.hpp"

#include <algorithm>
#include <cmath>

#include "model/instance_draft.hpp"

namespace packlab::planning {
namespace {

/// In units: the narrowest range in which a centre of gravity must lie. A range of one unit always has a whole one.
double narrowest_leeway(const Instance& instance) {
    double narrowest = INFINITY;
    for (const ContainerType& container : instance.containers) {
        const double share = instance.balance ? to_double(*instance.balance) : INFINITY;
        for (int axis = 0; axis < std::min(2, instance.dimensions); ++axis) {
            narrowest = std::min(narrowest, 2 * share * static_cast<double>(container.size[axis]));
        }
        for (std::size_t index = 0; container.axles && index < instance.items.size(); ++index) {
            const ItemType& item = instance.items[index];
            if (item.weight == 0 || !fits_alone(instance, item, container)) {
                continue;
            }
            const auto& [front, rear] = *container.axles;
            const auto span = static_cast<double>(rear.at - front.at);
            const auto side = static_cast<double>(container.size[0]);
            const double first = static_cast<double>(rear.at) - span * ratio_of(front.max_weight, item.weight);
            const double last = static_cast<double>(front.at) + span * ratio_of(rear.max_weight, item.weight);
            narrowest =
                std::min(narrowest, std::min(last, side * (0.5 + share)) - std::max(first, side * (0.5 - share)));
        }
    }
    return narrowest;
}

}  // namespace

std::optional<Instance> in_finer_units(const Instance& instance) {
    const double leeway = narrowest_leeway(instance);
    if (leeway >= 1) {
        return std::nullopt;
    }
    // Without any leeway, one place will do for whatever is symmetric.
    constexpr double needs_two_places = 0.1;
    const int places = instance.length_places + (leeway > 0 && leeway < needs_two_places ? 2 : 1);
    try {
        return places <= max_decimal_places ? std::optional(build_instance(draft_of(instance), places)) : std::nullopt;
    } catch (const InputError&) {
        // Its sides would pass their limit.
        return std::nullopt;
    }
}

bool coarsen(const Instance& instance, const Instance& finer, Packing& packing) {
    const Length factor = power_of_ten(finer.length_places - instance.length_places);
    Packing coarse = packing;
    for (Bin& bin : coarse.bins) {
        for (Placement& box : bin.placements) {
            for (int axis = 0; axis < instance.dimensions; ++axis) {
                if (box.position[axis] % factor != 0) {
                    return false;
                }
                box.position[axis] /= factor;
                box.size[axis] /= factor;
            }
        }
    }
    packing = std::move(coarse);
    return true;
}

}  // namespace packlab::planning
