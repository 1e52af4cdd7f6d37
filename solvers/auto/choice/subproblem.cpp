#include "solvers/auto/choice/subproblem.hpp"

#include "solvers/rules/tolerances.hpp"

namespace packlab {

bool Subproblem::is_better(const Packing& packing, const Packing& other) const {
    const double own = objective_of(instance, packing);
    if (instance.problem == Problem::container_loading) {
        return own > objective_of(instance, other) * (1 + sum_error);
    }
    const auto net_volume_in = [&](const Packing& each) {
        Volume volume = 0;
        for (const Bin& bin : each.bins) {
            for (const Placement& box : bin.placements) {
                volume += net_volume_of(box.size, kerf_in_sizes);
            }
        }
        return volume;
    };
    const Volume more = net_volume_in(packing) - net_volume_in(other);
    if (more == 0 && instance.fewest && packing.bins.size() != other.bins.size()) {
        return packing.bins.size() < other.bins.size();
    }
    return more != 0 ? more > 0 : own < objective_of(instance, other) * (1 - sum_error);
}

}  // namespace packlab
