#include <fmt/format.h>

#include <algorithm>

#include "model/constraints/rules.hpp"
#include "model/verifier/statics.hpp"

namespace packlab::constraints {
namespace {

std::string set_max_load(Instance& instance, std::size_t item, const FieldValue& value) {
    instance.items[item].max_load = value.numbers.front().digits;
    return value.numbers.front().digits < 0 ? "max_load cannot be negative" : "";
}

std::optional<FieldValue> get_max_load(const Instance& instance, std::size_t item) {
    const std::optional<Weight>& limit = instance.items[item].max_load;
    return number_if(limit.has_value(), {limit.value_or(0), instance.weight_places});
}

std::string load_fault(const verifier::PackedBin& bin) {
    // Shares of a weight are not whole numbers.
    constexpr long double rounding = 1e-10L;
    const std::vector<std::optional<long double>> loads = loads_on(bin);
    for (std::size_t box = 0; box < bin.boxes.size(); ++box) {
        if (bin.boxes[box].low[2] > 0 && contacts_under(bin, box).empty()) {
            return bin.describe(box) + " hangs in the air";
        }
        const std::optional<Weight> limit = bin.item(box).max_load;
        if (limit == 0 && loads[box]) {
            return bin.describe(box) + " has a box on it, but its max_load is 0";
        }
        if (limit && loads[box] > static_cast<long double>(*limit) * (1 + rounding)) {
            const int places = bin.instance.weight_places;
            return fmt::format("{} carries {:.10g}, above its max_load of {}", bin.describe(box),
                               static_cast<double>(*loads[box]) * to_double({1, places}), to_text({*limit, places}));
        }
    }
    return "";
}

}  // namespace

ConstraintRule max_load() {
    return {
        .constraint = Constraint::max_load,
        .key = "max_load",
        .help =
            "The most weight that may rest on a box. Each box passes its own weight and its load to those that it "
            "stands on, by the areas of contact. At 0 nothing may stand on it",
        .fields =
            {{.holder = Holder::item,
              .members = {{"", Measure::weight}},
              .set = set_max_load,
              .get = get_max_load,
              .columns = "maxload maxloadontop maxweightontop weightontop maxtopload topload maxstackweight "
                         "maxstackingweight stackingload loadbearing maxloadbearing maxauflast auflast stapellast "
                         "chargemaxdessus chargedegerbage cargamaxencima caricomaxsopra stapelgewicht",
              .switches = {{"stackable stackability canstack stapelbar gerbable empilable apilable impilabile "
                            "sovrapponibile stapelbaar",
                            false,
                            {}},
                           {"fragile nonstackable notstackable donotstack nostack toponly zerbrechlich nichtstapelbar "
                            "nongerbable fragil noapilable breekbaar nietstapelbaar",
                            true,
                            {}}},
              .trait = [](const ItemType& item) { return item.max_load.value_or(INT64_MAX); }}},
        .applies =
            [](const Instance& instance) {
                return instance.dimensions == 3 && std::ranges::any_of(instance.items, [](const ItemType& item) {
                           return item.max_load.has_value();
                       });
            },
        .lift =
            [](Instance& instance) {
                for (ItemType& item : instance.items) {
                    item.max_load.reset();
                }
            },
        .fault = load_fault,
        .effects = {.room = Room::lasts_unless_stacked},
        .column_use = {.is_only_for_boxes = true}};
}

}  // namespace packlab::constraints
