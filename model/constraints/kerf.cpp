#include <fmt/format.h>

#include <string>

#include "model/constraints/rules.hpp"
#include "model/verifier/packed_bin.hpp"

namespace packlab::constraints {
namespace {

std::string set_kerf(Instance& instance, std::size_t /*index*/, const FieldValue& value) {
    instance.kerf = value.numbers.front().digits;
    return instance.kerf < 0 ? "kerf cannot be negative" : "";
}

std::optional<FieldValue> get_kerf(const Instance& instance, std::size_t /*index*/) {
    return number_if(instance.kerf > 0, {instance.kerf, instance.length_places});
}

std::string kerf_fault(const verifier::PackedBin& bin) {
    const std::vector<verifier::Extent> grown = verifier::extents_with_kerf(bin.instance, bin.placements);
    const verifier::BoxTree tree(grown);
    std::vector<std::size_t> found;
    for (std::size_t box = 0; box < grown.size(); ++box) {
        tree.find_overlapping(grown[box], found);
        if (std::erase(found, box); !found.empty()) {
            return fmt::format("{} and {} leave no room for the kerf of {}", bin.describe(box),
                               bin.describe(found.front()), length_text(bin.instance, bin.instance.kerf));
        }
    }
    return "";
}

}  // namespace

ConstraintRule kerf() {
    return {
        .constraint = Constraint::kerf,
        .key = "kerf",
        .help = "The width of a cut, for flat pieces and bars. It lies between pieces, and is not charged at an edge",
        .fields = {{.members = {{"", Measure::length}}, .set = set_kerf, .get = get_kerf}},
        .applies = [](const Instance& instance) { return instance.kerf > 0; },
        .lift = [](Instance& instance) { instance.kerf = 0; },
        .fault = kerf_fault,
        .conflict = [](const Instance& instance) -> std::string {
            return instance.dimensions == 3 ? "kerf is for flat pieces and bars, and these items have three sides" : "";
        },
        .effects = plain_effects(Room::lasts),
        .concerns = Concern::cuts};
}

}  // namespace packlab::constraints
