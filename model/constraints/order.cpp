#include <fmt/format.h>

#include <algorithm>

#include "model/constraints/rules.hpp"
#include "model/verifier/packed_bin.hpp"

namespace packlab::constraints {

ConstraintRule order() {
    return {.constraint = Constraint::order,
            .key = "order",
            .help =
                "Items of different orders never share a container, and those without one are an order of their own. A "
                "column has this role only by --column order=TITLE",
            .fields = {{.holder = Holder::item,
                        .members = {{"", Measure::word}},
                        .set =
                            [](Instance& instance, std::size_t index, const FieldValue& value) {
                                instance.items[index].order = instance.orders.number_of(value.word);
                                return std::string();
                            },
                        .get =
                            [](const Instance& instance, std::size_t index) {
                                const std::int32_t number = instance.items[index].order;
                                return number > 0 ? std::optional(FieldValue{.word = instance.orders.name_of(number)})
                                                  : std::nullopt;
                            },
                        .trait = [](const ItemType& item) -> std::int64_t { return item.order; }}},
            .applies =
                [](const Instance& instance) {
                    return instance.orders.size() > 0 && std::ranges::any_of(instance.items, [&](const ItemType& item) {
                               return item.order != instance.items.front().order;
                           });
                },
            .lift =
                [](Instance& instance) {
                    for (auto& each : instance.items) {
                        each.order = 0;
                    }
                },
            .fault = [](const verifier::PackedBin& bin) -> std::string {
                for (std::size_t box = 1; box < bin.boxes.size(); ++box) {
                    if (bin.item(box).order != bin.item(0).order) {
                        return fmt::format("{} and {} are of different orders", bin.describe(0), bin.describe(box));
                    }
                }
                return "";
            },
            .effects = plain_effects(Room::lasts_in_new_bins),
            .omission = [](const Instance& instance, std::size_t item, const std::vector<Bin>& bins) -> std::string {
                const auto is_its_own = [&](const Bin& bin) {
                    return instance.items[bin.placements.front().item].order == instance.items[item].order;
                };
                const bool has_no_spare = instance.problem != Problem::bin_packing ||
                                          std::ranges::all_of(instance.containers, [](const auto& each) {
                                              return each.quantity.has_value();
                                          });
                return !bins.empty() && has_no_spare && std::ranges::none_of(bins, is_its_own)
                           ? "the containers in use hold other orders"
                           : "";
            }};
}

}  // namespace packlab::constraints
