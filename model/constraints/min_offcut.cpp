
#include <algorithm>

#include "model/constraints/rules.hpp"

namespace packlab::constraints {

// Like `pallet`, it is declared for the sake of its key and flag. It never applies.
ConstraintRule min_offcut() {
    return {.constraint = Constraint::min_offcut,
            .key = "min_offcut",
            .help =
                "The least offcut that is worth keeping, such as 400x100, or one length for both sides. What is "
                "smaller is waste. This is no constraint",
            .fields = {{.members = {{"length", Measure::length}, {"width", Measure::length}},
                        .set =
                            [](Instance& instance, std::size_t /*index*/, const FieldValue& value) {
                                const auto [shorter, longer] =
                                    std::minmax(value.numbers.front().digits, value.numbers.back().digits);
                                instance.min_offcut = {longer, shorter};
                                return std::string(shorter > 0 ? "" : "min_offcut must be above zero");
                            },
                        .get =
                            [](const Instance& instance, std::size_t /*index*/) {
                                const auto& sides = instance.min_offcut;
                                return sides ? std::optional(FieldValue{{{(*sides)[0], instance.length_places},
                                                                         {(*sides)[1], instance.length_places}}})
                                             : std::nullopt;
                            },
                        .stated_form = Form::sides,
                        .takes_one_for_all = true}},
            .applies = [](const Instance& /*instance*/) { return false; },
            .lift = [](Instance& /*instance*/) {},
            .effects = plain_effects(Room::lasts),
            .concerns = Concern::cuts};
}

}  // namespace packlab::constraints
