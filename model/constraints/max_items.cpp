#include <fmt/format.h>

#include <algorithm>

#include "model/constraints/rules.hpp"
#include "model/verifier/packed_bin.hpp"

namespace packlab::constraints {

ConstraintRule most_items() {
    return {
        .constraint = Constraint::most_items,
        .key = "max_items",
        .help = "The most pieces in a container",
        .fields = {{.holder = Holder::container,
                    .members = {{"", Measure::whole}},
                    .set =
                        [](Instance& instance, std::size_t index, const FieldValue& value) {
                            std::int32_t count = 0;
                            std::string fault = set_count("max_items", value, count);
                            instance.containers[index].most_items = count;
                            return fault;
                        },
                    .get =
                        [](const Instance& instance, std::size_t index) {
                            const std::optional<std::int64_t>& limit = instance.containers[index].most_items;
                            return number_if(limit.has_value(), {limit.value_or(0)});
                        },
                    .columns = "maxitems maxpieces maxpcs maxboxes maxparcels maxpackages maxunits maximumitems "
                               "itemlimit maxstuck"}},
        .applies =
            [](const Instance& instance) {
                return std::ranges::any_of(instance.containers, [&](const auto& each) {
                    return each.most_items && *each.most_items < item_count(instance);
                });
            },
        .lift =
            [](Instance& instance) {
                for (auto& each : instance.containers) {
                    each.most_items.reset();
                }
            },
        .fault =
            [](const verifier::PackedBin& bin) {
                const std::int64_t limit = bin.container.most_items.value_or(max_items);
                return std::ssize(bin.boxes) <= limit
                           ? ""
                           : fmt::format("it holds {} items, above its max_items of {}", bin.boxes.size(), limit);
            },
        .effects = plain_effects(Room::lasts_in_new_bins),
        .column_use = {.is_whole_title = true},
        .omission = [](const Instance& instance, std::size_t /*item*/, const std::vector<Bin>& bins) -> std::string {
            const auto is_full = [&](const Bin& bin) {
                return instance.containers[bin.container].most_items == std::ssize(bin.placements);
            };
            return !bins.empty() && std::ranges::all_of(bins, is_full) ? "each container holds its max_items already"
                                                                       : "";
        },
        .concerns = Concern::boxes};
}

}  // namespace packlab::constraints
