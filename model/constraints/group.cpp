#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "model/constraints/rules.hpp"

namespace packlab::constraints {
namespace {

bool has_group_of_several(const Instance& instance) {
    std::set<std::int32_t> seen;
    return instance.groups.size() > 0 && std::ranges::any_of(instance.items, [&](const ItemType& item) {
               return item.group != 0 && item.quantity > 0 && (item.quantity > 1 || !seen.insert(item.group).second);
           });
}

std::string split_group(const Instance& instance, const Packing& packing) {
    std::map<std::int32_t, std::size_t> places;
    std::int32_t split = 0;
    const auto note = [&](std::size_t item, std::size_t place) {
        const std::int32_t group = instance.items[item].group;
        split = split == 0 && group != 0 && places.try_emplace(group, place).first->second != place ? group : split;
    };
    for (std::size_t bin = 0; bin < packing.bins.size(); ++bin) {
        for (const Placement& box : packing.bins[bin].placements) {
            note(box.item, bin);
        }
    }
    for (const Unpacked& left : packing.unpacked) {
        if (left.quantity > 0) {
            note(left.item, SIZE_MAX);
        }
    }
    return split == 0 ? "" : fmt::format("the group \"{}\" is split", instance.groups.name_of(split));
}

}  // namespace

ConstraintRule group() {
    return {.constraint = Constraint::group,
            .key = "group",
            .help = "All pieces of a group go into one container, or are all left out",
            .fields = {{.holder = Holder::item,
                        .members = {{"", Measure::word}},
                        .set =
                            [](Instance& instance, std::size_t index, const FieldValue& value) {
                                instance.items[index].group = instance.groups.number_of(value.word);
                                return std::string();
                            },
                        .get =
                            [](const Instance& instance, std::size_t index) {
                                const std::int32_t number = instance.items[index].group;
                                return number > 0 ? std::optional(FieldValue{.word = instance.groups.name_of(number)})
                                                  : std::nullopt;
                            },
                        .columns = "keeptogether packtogether shiptogether loadtogether together keeptogethergroup "
                                   "samecontainer zusammenhalten",
                        .trait = [](const ItemType& item) -> std::int64_t { return item.group; }}},
            .applies = has_group_of_several,
            .lift =
                [](Instance& instance) {
                    for (auto& each : instance.items) {
                        each.group = 0;
                    }
                },
            .effects = plain_effects(Room::may_run_out),
            .column_use = {.is_whole_title = true},
            .packing_fault = split_group,
            .omission =
                [](const Instance& instance, std::size_t item, const std::vector<Bin>& /*bins*/) {
                    const std::int32_t number = instance.items[item].group;
                    return number == 0 ? ""
                                       : fmt::format("no container was found for the whole of its group \"{}\"",
                                                     instance.groups.name_of(number));
                }};
}

}  // namespace packlab::constraints
