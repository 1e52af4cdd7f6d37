#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "model/constraints/rules.hpp"
#include "model/verifier/packed_bin.hpp"

namespace packlab::constraints {
namespace {

std::string set_stop(Instance& instance, std::size_t item, const FieldValue& value) {
    constexpr std::int64_t last = 1'000'000'000;
    const std::int64_t number = value.numbers.front().digits;
    instance.items[item].stop = static_cast<std::int32_t>(number);
    return number >= 1 && number <= last ? "" : fmt::format("stop {} must be from 1 to {}", number, last);
}

std::optional<FieldValue> get_stop(const Instance& instance, std::size_t item) {
    return number_if(instance.items[item].stop > 0, {instance.items[item].stop});
}

bool has_several_stops(const Instance& instance) {
    std::int32_t seen = 0;
    return std::ranges::any_of(instance.items, [&](const ItemType& item) {
        seen = seen == 0 ? item.stop : seen;
        return item.stop != 0 && item.stop != seen;
    });
}

std::string stop_fault(const verifier::PackedBin& bin) {
    std::vector<std::size_t> found;
    for (std::size_t box = 0; box < bin.boxes.size(); ++box) {
        const std::int32_t own = bin.item(box).stop;
        for (const std::size_t axis : {0, 2}) {
            verifier::Extent way = bin.boxes[box];
            way.low[axis] = std::exchange(way.high[axis], open_side);
            bin.tree.find_overlapping(way, found);
            const auto later =
                std::ranges::find_if(found, [&](std::size_t other) { return bin.item(other).stop > own; });
            if (own > 0 && later != found.end()) {
                return fmt::format("{}, for stop {}, is {} {}, for stop {}", bin.describe(*later),
                                   bin.item(*later).stop, axis == 0 ? "between the door and" : "above",
                                   bin.describe(box), own);
            }
        }
    }
    return "";
}

}  // namespace

ConstraintRule stop() {
    return {.constraint = Constraint::stop,
            .key = "stop",
            .help =
                "Stop 1 is unloaded first, through the door at the high end of x. Nothing for a later stop lies above "
                "a box, or between it and the door",
            .fields = {{.holder = Holder::item,
                        .members = {{"", Measure::whole}},
                        .set = set_stop,
                        .get = get_stop,
                        .columns = "stop stopno stopnumber drop dropno dropnumber deliverystop deliveryorder "
                                   "deliverysequence dropsequence unloadingorder unloadorder stopp abladestelle "
                                   "entladereihenfolge arret ordredelivraison parada fermata losvolgorde",
                        .trait = [](const ItemType& item) -> std::int64_t { return item.stop; }}},
            .applies = has_several_stops,
            .lift =
                [](Instance& instance) {
                    for (ItemType& item : instance.items) {
                        item.stop = 0;
                    }
                },
            .fault = stop_fault,
            .effects = {.reads_weights = false, .room = Room::lasts},
            .column_use = {.needs_two_values = true}};
}

}  // namespace packlab::constraints
