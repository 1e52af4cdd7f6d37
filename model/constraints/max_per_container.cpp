#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "model/constraints/rules.hpp"
#include "model/verifier/packed_bin.hpp"

namespace packlab::constraints {

ConstraintRule max_per_container() {
    return {.constraint = Constraint::max_per_container,
            .key = "max_per_container",
            .help = "The most of the item in one container",
            .fields = {{.holder = Holder::item,
                        .members = {{"", Measure::whole}},
                        .set =
                            [](Instance& instance, std::size_t index, const FieldValue& value) {
                                return set_count("max_per_container", value, instance.items[index].max_per_container);
                            },
                        .get =
                            [](const Instance& instance, std::size_t index) {
                                return number_if(instance.items[index].max_per_container > 0,
                                                 {instance.items[index].max_per_container});
                            },
                        .columns =
                            "maxpercontainer maxperbox maxperbin maxpercarton maxperparcel maxperpackage maxperpallet "
                            "maxpertruck maxpersheet maxqtypercontainer maxqtyperbox limitpercontainer limitperbox",
                        .trait = [](const ItemType& item) { return own_trait(item, item.max_per_container); }}},
            .applies =
                [](const Instance& instance) {
                    return std::ranges::any_of(instance.items, [](const ItemType& item) {
                        return item.max_per_container > 0 && item.max_per_container < item.quantity;
                    });
                },
            .lift =
                [](Instance& instance) {
                    for (auto& each : instance.items) {
                        each.max_per_container = 0;
                    }
                },
            .fault = [](const verifier::PackedBin& bin) -> std::string {
                std::map<std::size_t, std::int32_t> counts;
                for (std::size_t box = 0; box < bin.boxes.size(); ++box) {
                    if (const std::int32_t limit = bin.item(box).max_per_container;
                        limit > 0 && ++counts[bin.placements[box].item] > limit) {
                        return fmt::format("it holds more of item \"{}\" than its max_per_container of {}",
                                           bin.item(box).id, limit);
                    }
                }
                return "";
            },
            .effects = plain_effects(Room::lasts_in_new_bins),
            .column_use = {.is_whole_title = true},
            .omission = [](const Instance& instance, std::size_t item, const std::vector<Bin>& bins) -> std::string {
                const std::int32_t limit = instance.items[item].max_per_container;
                const auto has_its_share = [&](const Bin& bin) {
                    return std::ranges::count(bin.placements, item, &Placement::item) == limit;
                };
                return limit > 0 && !bins.empty() && std::ranges::all_of(bins, has_its_share)
                           ? fmt::format("each container holds its max_per_container of {} already", limit)
                           : "";
            }};
}

}  // namespace packlab::constraints
