#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/constraints/rules.hpp"
#include "model/verifier/statics.hpp"

namespace packlab::constraints {
namespace {

std::string set_balance(Instance& instance, std::size_t /*index*/, const FieldValue& value) {
    const Decimal share = value.numbers.front();
    instance.balance = share;
    const bool is_share = share.digits >= 0 && to_double(share) <= 0.5;
    return is_share ? "" : fmt::format("balance {} must be from 0 to 0.5; 5% is 0.05", to_text(share));
}

std::optional<FieldValue> get_balance(const Instance& instance, std::size_t /*index*/) {
    return number_if(instance.balance.has_value(), instance.balance.value_or(Decimal{}));
}

std::string balance_fault(const verifier::PackedBin& bin) {
    const verifier::Moments moments(bin);
    const Decimal share = bin.instance.balance.value_or(Decimal{});
    for (int axis = 0; axis < std::min(2, bin.instance.dimensions) && moments.weight > 0; ++axis) {
        Length side = bin.container.size[axis];
        if (side == open_side) {
            side = std::ranges::max(bin.boxes, {}, [&](const verifier::Extent& box) { return box.high[axis]; })
                       .high[axis] +
                   trim_of(bin.instance, bin.container);
        }
        // In two parts, since the whole product could pass 128 bits.
        const Volume whole = 2 * moments.weight * side;
        const Volume unit = power_of_ten(share.places);
        const Volume allowed = whole / unit * share.digits + whole % unit * share.digits / unit;
        const Volume offset = moments.doubled[axis] - moments.weight * side;
        if (offset > allowed || -offset > allowed) {
            return fmt::format("the centre of gravity is {:.6g} of the {} from the middle, but the balance must be {}",
                               std::abs(ratio_of(offset, whole)), axis == 0 ? "length" : "width", to_text(share));
        }
    }
    return "";
}

}  // namespace

ConstraintRule balance() {
    return {.constraint = Constraint::balance,
            .key = "balance",
            .help =
                "The cargo's centre of gravity is within this share of the length, and of the width, from the "
                "container's middle. The CTU Code advises 0.05",
            .fields = {{.members = {{"", Measure::number}}, .set = set_balance, .get = get_balance}},
            .applies = [](const Instance& instance) { return instance.balance.has_value(); },
            .lift = [](Instance& instance) { instance.balance.reset(); },
            .fault = balance_fault,
            .conflict = [](const Instance& instance) -> std::string {
                return instance.problem == Problem::smallest_box
                           ? "smallest-box packs from a corner, so it takes no balance"
                           : "";
            },
            .effects = {.needs_contact = false, .room = Room::lasts_in_new_bins},
            .concerns = Concern::boxes};
}

}  // namespace packlab::constraints
