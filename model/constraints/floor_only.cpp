
#include <algorithm>

#include "model/constraints/rules.hpp"
#include "model/verifier/packed_bin.hpp"

namespace packlab::constraints {

ConstraintRule floor_only() {
    return {
        .constraint = Constraint::floor_only,
        .key = "floor_only",
        .help = "The box stands on the floor",
        .fields = {{.holder = Holder::item,
                    .members = {{"", Measure::flag}},
                    .set =
                        [](Instance& instance, std::size_t index, const FieldValue& value) {
                            instance.items[index].floor_only = value.numbers.front().digits != 0;
                            return std::string();
                        },
                    .get = [](const Instance& instance,
                              std::size_t index) { return number_if(instance.items[index].floor_only, {1}); },
                    .columns = "flooronly onlyfloor onfloor onthefloor onflooronly flooronlyloading bottomonly "
                               "groundonly mustbeonfloor nurboden ausol solosuelo",
                    .trait = [](const ItemType& item) -> std::int64_t { return item.floor_only ? 1 : 0; }}},
        .applies =
            [](const Instance& instance) {
                return instance.dimensions == 3 && std::ranges::any_of(instance.items, &ItemType::floor_only);
            },
        .lift =
            [](Instance& instance) {
                for (auto& each : instance.items) {
                    each.floor_only = false;
                }
            },
        .fault = [](const verifier::PackedBin& bin) -> std::string {
            for (std::size_t box = 0; box < bin.boxes.size(); ++box) {
                if (bin.item(box).floor_only && bin.boxes[box].low[2] > 0) {
                    return bin.describe(box) + " is not on the floor";
                }
            }
            return "";
        },
        .effects = {.reads_weights = false, .needs_contact = false, .room = Room::lasts_unless_stacked},
        .column_use = {.is_only_for_boxes = true, .is_whole_title = true},
        .omission = [](const Instance& instance, std::size_t item, const std::vector<Bin>& /*bins*/) -> std::string {
            return instance.items[item].floor_only ? "no place was found on the floor" : "";
        }};
}

}  // namespace packlab::constraints
