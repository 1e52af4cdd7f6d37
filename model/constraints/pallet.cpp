#include "model/constraints/rules.hpp"

namespace packlab::constraints {

// It is declared like a constraint for the sake of its key, flag and column. It never applies.
ConstraintRule pallet() {
    return {.constraint = Constraint::pallet,
            .key = "pallet",
            .help =
                "The container has no walls and no door. This guides the preference handling and the printouts, and is "
                "no constraint",
            .fields = {{.holder = Holder::container,
                        .members = {{"", Measure::flag}},
                        .set =
                            [](Instance& instance, std::size_t index, const FieldValue& value) {
                                instance.containers[index].is_pallet = value.numbers.front().digits != 0;
                                return std::string();
                            },
                        .get = [](const Instance& instance,
                                  std::size_t index) { return number_if(instance.containers[index].is_pallet, {1}); },
                        .columns = "pallet ispallet nowalls"}},
            .applies = [](const Instance& /*instance*/) { return false; },
            .lift = [](Instance& /*instance*/) {},
            .effects = plain_effects(Room::lasts),
            .column_use = {.is_whole_title = true},
            .concerns = Concern::boxes};
}

}  // namespace packlab::constraints
