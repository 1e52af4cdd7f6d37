#include "model/reductions.hpp"
#include "solvers/auto/reductions/reduction.hpp"

namespace packlab::reductions {

Reduction kerf_and_trim() {
    return {
        .name = "kerf and trim",
        .idea = "the kerf is added to each piece and to the stock, and the trim is taken off the stock",
        .removes = {Constraint::kerf, Constraint::trim},
        .honours = {Constraint::max_weight, Constraint::guillotine, Constraint::value, Constraint::material,
                    Constraint::stages, Constraint::obstacles, Constraint::most_items, Constraint::max_per_container,
                    Constraint::group, Constraint::first_cut},
        .applies = [](const Instance& instance) { return instance.kerf > 0 || applies(Constraint::trim, instance); },
        .reduce = with_kerf_in_sizes,
        .restore = with_kerf_between_pieces,
        .changes_objective =
            [](const Instance& instance, const Instance& reduced) {
                // The fill is then that of a smaller sheet.
                return instance.problem == Problem::container_loading && applies(Constraint::trim, instance) &&
                       !maximises_value(reduced);
            },
        .offset =
            [](const Instance& instance) {
                const Length edges = instance.problem == Problem::strip_packing
                                         ? 2 * trim_of(instance, instance.containers.front()) - instance.kerf
                                         : 0;
                return to_double({edges, instance.length_places});
            }};
}

}  // namespace packlab::reductions
