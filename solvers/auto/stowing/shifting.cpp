#include "solvers/auto/stowing/shifting.hpp"

#include <algorithm>

namespace packlab::stowing {

std::vector<Placement> shifted_into_place(const Job& job, std::vector<Placement> placements) {
    // Weights are never known to the last kilogram.
    constexpr Weight widest_margin_per_cent = 5;
    Mass mass;
    for (const auto& [item, at, size] : placements) {
        mass.add(job.instance.items[item].weight, {2 * at[0] + size[0], 2 * at[1] + size[1]}, at,
                 {at[0] + size[0], at[1] + size[1]});
    }
    mass.has_several_stops = job.has_stops;
    std::array<Length, 2> wanted{};
    for (std::size_t axis = 0; axis < 2; ++axis) {
        wanted[axis] = job.is_pallet ? (job.room[axis] - mass.high[axis] - mass.low[axis]) / 2 : -mass.low[axis];
    }
    for (Weight margin = widest_margin_per_cent; margin >= 0; --margin) {
        ContainerType container = job.instance.containers[job.container];
        container.size = job.room;
        for (std::size_t axle = 0; container.axles && axle < 2; ++axle) {
            Weight& limit = (*container.axles)[axle].max_weight;
            limit -= static_cast<Weight>(Volume{limit} * margin / 100);
        }
        if (const Balancing balancing(job.instance, container); balancing.misfit_of(mass) == 0) {
            balancing.move_near(mass, wanted, placements);
            break;
        }
    }
    return placements;
}

}  // namespace packlab::stowing
