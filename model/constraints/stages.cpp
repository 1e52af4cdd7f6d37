#include <fmt/format.h>

#include <string>

#include "model/constraints/rules.hpp"
#include "model/verifier/guillotine.hpp"
#include "model/verifier/packed_bin.hpp"

namespace packlab::constraints {
namespace {

std::string set_stages(Instance& instance, std::size_t /*index*/, const FieldValue& value) {
    constexpr std::int64_t most_stages = 1000;
    const std::int64_t count = value.numbers.front().digits;
    instance.stages = static_cast<int>(count);
    return count >= 2 && count <= most_stages ? "" : fmt::format("stages {} must be from 2 to {}", count, most_stages);
}

std::optional<FieldValue> get_stages(const Instance& instance, std::size_t /*index*/) {
    return number_if(instance.stages > 0, {instance.stages});
}

std::string stages_fault(const verifier::PackedBin& bin) {
    const int most = bin.instance.stages;
    const std::vector<verifier::Extent> grown = verifier::extents_with_kerf(bin.instance, bin.placements);
    const bool will_do = verifier::fits_stages(grown, 0, most) || verifier::fits_stages(grown, 1, most);
    return will_do ? "" : fmt::format("the layout needs more than {} stages of cuts", most);
}

std::string stages_conflict(const Instance& instance) {
    if (instance.dimensions == 3) {
        return "stages is for flat pieces, and these items have three sides";
    }
    return instance.guillotine ? "" : "stages needs guillotine";
}

}  // namespace

ConstraintRule stages() {
    return {.constraint = Constraint::stages,
            .key = "stages",
            .help =
                "With guillotine: after this many rounds of cuts in alternating directions, starting with either, each "
                "part holds one piece. Cutting waste off that piece is free",
            .fields = {{.members = {{"", Measure::whole}}, .set = set_stages, .get = get_stages}},
            .applies = [](const Instance& instance) { return instance.stages > 0; },
            .lift = [](Instance& instance) { instance.stages = 0; },
            .fault = stages_fault,
            .conflict = stages_conflict,
            .effects = {.is_loading_rule = false,
                        .reads_weights = false,
                        .needs_contact = false,
                        .room = Room::lasts,
                        .implies_guillotine = true},
            .concerns = Concern::cuts};
}

}  // namespace packlab::constraints
