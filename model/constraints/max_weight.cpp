#include <fmt/format.h>

#include <algorithm>

#include "model/constraints/rules.hpp"
#include "model/verifier/packed_bin.hpp"

namespace packlab::constraints {
namespace {

std::string weight_fault(const verifier::PackedBin& bin) {
    Weight weight = 0;
    for (std::size_t box = 0; box < bin.boxes.size(); ++box) {
        weight += bin.item(box).weight;
    }
    const Weight limit = bin.container.max_weight.value_or(weight);
    const int places = bin.instance.weight_places;
    return weight <= limit ? ""
                           : fmt::format("the load weighs {}, above the limit of {}", to_text({weight, places}),
                                         to_text({limit, places}));
}

}  // namespace

ConstraintRule max_weight() {
    return {.constraint = Constraint::max_weight,
            .key = "max_weight",
            .help = "The most that a container's items may weigh together",
            .applies =
                [](const Instance& instance) {
                    return std::ranges::any_of(instance.containers,
                                               [](const auto& type) { return type.max_weight.has_value(); });
                },
            .lift =
                [](Instance& instance) {
                    for (ContainerType& container : instance.containers) {
                        container.max_weight.reset();
                    }
                },
            .fault = weight_fault,
            .effects = {.is_loading_rule = false, .needs_contact = false, .room = Room::lasts_in_new_bins}};
}

}  // namespace packlab::constraints
