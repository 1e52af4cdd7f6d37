#include "model/reductions.hpp"
#include "solvers/auto/reductions/reduction.hpp"

namespace packlab::reductions {
namespace {

/// A bar is one unit wide and high already, so the bins need no inverse.
Instance as_sheets(const Instance& instance) {
    // As with a kerf, so that a kerf of 0 is no special case.
    Instance sheets = with_stated_costs(instance);
    sheets.dimensions = 2;
    sheets.guillotine = is_cut_as_sheet(instance);
    for (ItemType& item : sheets.items) {
        item.rotations = no_rotation;
    }
    return sheets;
}

}  // namespace

bool is_cut_as_sheet(const Instance& instance) {
    return instance.dimensions == 1 && !has_loading_rules(instance);
}

Reduction bars_as_sheets() {
    return {
        .name = "bars as sheets",
        .idea = "a bar is a sheet that is one unit wide, with guillotine cuts unless a loading rule applies",
        .honours = {Constraint::max_weight, Constraint::guillotine, Constraint::stop, Constraint::value,
                    Constraint::balance, Constraint::axles, Constraint::material, Constraint::stages,
                    Constraint::obstacles, Constraint::most_items, Constraint::max_per_container, Constraint::group},
        .applies = [](const Instance& instance) { return instance.dimensions == 1; },
        .reduce = as_sheets};
}

}  // namespace packlab::reductions
