#include "solvers/auto/exact/admission.hpp"

#include "solvers/common/balancing.hpp"
#include "solvers/rules/cargo_rules.hpp"
#include "solvers/rules/load_limits.hpp"
#include "solvers/rules/stages.hpp"
#include "solvers/rules/stops.hpp"
#include "solvers/rules/support.hpp"

namespace packlab::exact {

bool is_admissible(const Instance& instance, const std::vector<Kind>& kinds, const std::vector<Bin>& bins) {
    const auto can_be_balanced = [&](const Bin& bin) {
        const Balancing balancing(instance, instance.containers[bin.container]);
        Mass mass;
        for (const Placement& box : bin.placements) {
            mass.add(kinds[box.item], box);
        }
        return !balancing.is_needed() || balancing.misfit_of(mass) == 0;
    };
    const Constraints constraints = constraints_of(instance);
    const auto keeps_the_rest = [&](const Bin& bin) {
        return weight_in(instance, bin) <= instance.containers[bin.container].max_weight.value_or(INT64_MAX) &&
               (!constraints.has(Constraint::support) || rules::keeps_support(bin, instance.support)) &&
               (!constraints.has(Constraint::guillotine) ||
                rules::keeps_stages(bin, instance.stages, instance.first_cut)) &&
               rules::keeps_cargo_rules(instance, bin) &&
               (!constraints.has_any_of({Constraint::max_load, Constraint::max_layers}) ||
                rules::keeps_load_limits(instance, bin)) &&
               (!constraints.has(Constraint::stop) || rules::keeps_stops(instance, bin));
    };
    return std::ranges::all_of(bins, can_be_balanced) &&
           std::ranges::all_of(packing_of_kinds(instance, kinds, bins).bins, keeps_the_rest);
}

}  // namespace packlab::exact
