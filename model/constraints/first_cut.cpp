#include <fmt/format.h>

#include <algorithm>

#include "model/constraints/rules.hpp"
#include "model/verifier/guillotine.hpp"
#include "model/verifier/packed_bin.hpp"

namespace packlab::constraints {

ConstraintRule first_cut() {
    return {
        .constraint = Constraint::first_cut,
        .key = "first_cut",
        .help = "With stages. cross: the first round of cuts runs across the sheet's first side. rip: it runs along it",
        .fields = {{.members = {{"", Measure::word}},
                    .set =
                        [](Instance& instance, std::size_t /*index*/, const FieldValue& value) {
                            instance.first_cut = value.word == "rip" ? 1 : 0;
                            return value.word == "rip" || value.word == "cross"
                                       ? ""
                                       : fmt::format("first_cut cannot be \"{}\"; give cross or rip", value.word);
                        },
                    .get =
                        [](const Instance& instance, std::size_t /*index*/) {
                            return instance.first_cut
                                       ? std::optional(FieldValue{.word = instance.first_cut == 1 ? "rip" : "cross"})
                                       : std::nullopt;
                        },
                    .words = {"cross", "rip"}}},
        .applies = [](const Instance& instance) { return instance.first_cut.has_value(); },
        .lift = [](Instance& instance) { instance.first_cut.reset(); },
        .fault = [](const verifier::PackedBin& bin) -> std::string {
            const Instance& instance = bin.instance;
            const std::size_t axis = instance.first_cut.value_or(0);
            return instance.stages == 0 || verifier::fits_stages(verifier::extents_with_kerf(instance, bin.placements),
                                                                 axis, instance.stages)
                       ? ""
                       : fmt::format("the layout needs more than {} stages if the first cut is a {} cut",
                                     instance.stages, axis == 1 ? "rip" : "cross");
        },
        .conflict = [](const Instance& instance) -> std::string {
            if (instance.dimensions != 2) {
                return "first_cut is for flat pieces, which have two sides";
            }
            return instance.stages > 0 ? ""
                                       : "first_cut needs stages: add --stages 2 or --stages 3, or the key stages, for "
                                         "the rounds of cuts that the saw makes";
        },
        .effects = {.is_loading_rule = false,
                    .reads_weights = false,
                    .needs_contact = false,
                    .room = Room::lasts,
                    .implies_guillotine = true},
        .concerns = Concern::cuts};
}

}  // namespace packlab::constraints
