
#include <algorithm>

#include "model/constraints/rules.hpp"

namespace packlab::constraints {

// No packing breaks it: it says which of two is the better.
ConstraintRule fewest() {
    return {
        .constraint = Constraint::fewest,
        .key = "fewest",
        .help =
            "In bin-packing: the fewest containers, and among those the cheapest. The objective is still their cost",
        .fields = {{.members = {{"", Measure::flag}},
                    .set =
                        [](Instance& instance, std::size_t /*index*/, const FieldValue& value) {
                            instance.fewest = value.numbers.front().digits != 0;
                            return std::string(instance.fewest && instance.problem != Problem::bin_packing
                                                   ? "fewest is for bin-packing; the other problems have one container"
                                                   : "");
                        },
                    .get = [](const Instance& instance,
                              std::size_t /*index*/) { return number_if(instance.fewest, {1}); }}},
        .applies =
            [](const Instance& instance) {
                return instance.fewest && instance.problem == Problem::bin_packing &&
                       (instance.containers.size() > 1 || container_costs(instance).front() == 0);
            },
        .lift = [](Instance& instance) { instance.fewest = false; },
        .effects = plain_effects(Room::lasts),
        .concerns = Concern::boxes};
}

}  // namespace packlab::constraints
