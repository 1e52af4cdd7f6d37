#include "model/bounds.hpp"
#include "model/reductions.hpp"
#include "solvers/auto/reductions/reduction.hpp"

namespace packlab::reductions {
namespace {

/// The other items keep their places with a quantity of 0, so the bins need no inverse.
Instance with_one_material(const Instance& instance) {
    Instance best;
    double most = -1;
    for (std::int32_t material = 1; material <= std::ssize(instance.materials); ++material) {
        Instance part = part_of_material(instance, material);
        double volume = 0;
        for (std::size_t index = 0; index < part.items.size(); ++index) {
            ItemType& item = part.items[index];
            item.quantity = instance.items[index].material == 0 ? instance.items[index].quantity : item.quantity;
            volume += fits_somewhere(item, part) ? static_cast<double>(volume_of(item.size) * item.quantity) : 0;
        }
        if (const double promise = maximises_value(part) ? bound_of(part) : volume;
            promise > most && part.containers.front().quantity == instance.containers.front().quantity) {
            most = promise;
            best = std::move(part);
        }
    }
    return best;
}

}  // namespace

Reduction one_material() {
    return {.name = "one material",
            .idea = "a single container gets the material that promises most, and the items that have none",
            .removes = {Constraint::material},
            .honours = {Constraint::max_weight, Constraint::support, Constraint::guillotine, Constraint::max_load,
                        Constraint::stop, Constraint::value, Constraint::balance, Constraint::axles, Constraint::kerf,
                        Constraint::trim, Constraint::stages},
            .applies =
                [](const Instance& instance) {
                    return instance.problem != Problem::bin_packing && applies(Constraint::material, instance);
                },
            .reduce = with_one_material,
            .changes_objective = [](const Instance& /*instance*/, const Instance& /*reduced*/) { return true; },
            .loses_packings = true};
}

}  // namespace packlab::reductions
