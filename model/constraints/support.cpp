#include <fmt/format.h>

#include <string>

#include "model/constraints/rules.hpp"
#include "model/verifier/statics.hpp"

namespace packlab::constraints {
namespace {

std::string support_fault(const verifier::PackedBin& bin) {
    const Decimal least = bin.instance.support;
    for (std::size_t box = 0; box < bin.boxes.size(); ++box) {
        const auto& [low, high] = bin.boxes[box];
        if (low[2] == 0) {
            continue;
        }
        const Volume resting = area_of(contacts_under(bin, box));
        const Volume base = Volume{high[0] - low[0]} * (high[1] - low[1]);
        if (resting * power_of_ten(least.places) < base * least.digits) {
            return fmt::format("{} rests on {:.6g} of its base, but the support must be {}", bin.describe(box),
                               ratio_of(resting, base), to_text(least));
        }
    }
    return "";
}

}  // namespace

ConstraintRule support() {
    return {.constraint = Constraint::support,
            .key = "support",
            .help = "The least share of a box's base that must rest on the floor or on other boxes",
            .applies = [](const Instance& instance) { return instance.support.digits > 0 && instance.dimensions == 3; },
            .lift = [](Instance& instance) { instance.support = {}; },
            .fault = support_fault,
            .effects = {.is_loading_rule = false, .reads_weights = false, .room = Room::lasts_unless_stacked}};
}

}  // namespace packlab::constraints
