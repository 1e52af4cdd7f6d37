#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "model/constraints/rules.hpp"
#include "model/verifier/statics.hpp"

namespace packlab::constraints {
namespace {

std::string layer_fault(const verifier::PackedBin& bin) {
    std::vector<std::size_t> upwards(bin.boxes.size());
    std::iota(upwards.begin(), upwards.end(), 0);
    std::ranges::stable_sort(upwards, {}, [&](std::size_t box) { return bin.boxes[box].low[2]; });
    std::vector<std::int32_t> layers(upwards.size(), 1);
    for (const std::size_t box : upwards) {
        const std::vector<verifier::Contact> contacts = contacts_under(bin, box);
        if (contacts.empty() && bin.boxes[box].low[2] > 0) {
            return bin.describe(box) + " hangs in the air";
        }
        for (const verifier::Contact& contact : contacts) {
            if (contact.is_on_box() && bin.placements[contact.below].item == bin.placements[box].item) {
                layers[box] = std::max(layers[box], layers[contact.below] + 1);
            }
        }
        if (const std::int32_t limit = bin.item(box).max_layers; limit > 0 && layers[box] > limit) {
            return fmt::format("{} is in layer {} of its kind, above its max_layers of {}", bin.describe(box),
                               layers[box], limit);
        }
    }
    return "";
}

}  // namespace

ConstraintRule max_layers() {
    return {
        .constraint = Constraint::max_layers,
        .key = "max_layers",
        .help = "The most of the item in one stack, each directly on the last. No box then hangs in the air",
        .fields = {{.holder = Holder::item,
                    .members = {{"", Measure::whole}},
                    .set =
                        [](Instance& instance, std::size_t index, const FieldValue& value) {
                            return set_count("max_layers", value, instance.items[index].max_layers);
                        },
                    .get =
                        [](const Instance& instance, std::size_t index) {
                            return number_if(instance.items[index].max_layers > 0, {instance.items[index].max_layers});
                        },
                    .columns = "maxlayers maximumlayers maxtiers maxstack maxstackcount maxstackqty stacklimit "
                               "stackinglimit layerlimit maxlagen stapelfaktor maxcouches maxcapas",
                    .trait = [](const ItemType& item) { return own_trait(item, item.max_layers); }}},
        .applies =
            [](const Instance& instance) {
                return instance.dimensions == 3 &&
                       std::ranges::any_of(instance.items, [](const ItemType& item) { return item.max_layers > 0; });
            },
        .lift =
            [](Instance& instance) {
                for (auto& each : instance.items) {
                    each.max_layers = 0;
                }
            },
        .fault = layer_fault,
        .effects = {.reads_weights = false, .room = Room::lasts_unless_stacked},
        .column_use = {.is_only_for_boxes = true, .is_whole_title = true}};
}

}  // namespace packlab::constraints
