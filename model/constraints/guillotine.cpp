#include <string>

#include "model/constraints/rules.hpp"
#include "model/verifier/guillotine.hpp"
#include "model/verifier/packed_bin.hpp"

namespace packlab::constraints {
namespace {

std::string guillotine_fault(const verifier::PackedBin& bin) {
    return verifier::is_guillotine(verifier::extents_with_kerf(bin.instance, bin.placements))
               ? ""
               : "the layout cannot be cut apart by guillotine cuts";
}

}  // namespace

ConstraintRule guillotine() {
    return {.constraint = Constraint::guillotine,
            .key = "guillotine",
            .help = "Edge-to-edge cuts only",
            .applies = [](const Instance& instance) { return instance.guillotine; },
            .lift =
                [](Instance& instance) {
                    instance.guillotine = false;
                    instance.stages = 0;
                },
            .fault = guillotine_fault,
            .effects = plain_effects(Room::lasts)};
}

}  // namespace packlab::constraints
