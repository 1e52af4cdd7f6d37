#include <fmt/format.h>

#include <algorithm>

#include "model/constraints/rules.hpp"
#include "model/verifier/statics.hpp"

namespace packlab::constraints {
namespace {

std::string set_axles(Instance& instance, std::size_t container, const FieldValue& value) {
    const std::vector<Decimal>& numbers = value.numbers;
    if (numbers.size() != 4 || numbers[0].digits >= numbers[2].digits) {
        return "give two axles, the front one first";
    }
    instance.containers[container].axles = {
        {{numbers[0].digits, numbers[1].digits}, {numbers[2].digits, numbers[3].digits}}};
    return numbers[1].digits < 0 || numbers[3].digits < 0 ? "an axle's max_weight cannot be negative" : "";
}

std::optional<FieldValue> get_axles(const Instance& instance, std::size_t container) {
    const auto& axles = instance.containers[container].axles;
    if (!axles) {
        return std::nullopt;
    }
    FieldValue value;
    for (const Axle& axle : *axles) {
        value.numbers.insert(value.numbers.end(),
                             {{axle.at, instance.length_places}, {axle.max_weight, instance.weight_places}});
    }
    return value;
}

std::string axle_fault(const verifier::PackedBin& bin) {
    if (!bin.container.axles) {
        return "";
    }
    const std::array<Axle, 2>& axles = *bin.container.axles;
    const std::array<Volume, 2> loads = verifier::Moments(bin).on_axles(axles);
    const Volume span = 2 * Volume{axles[1].at - axles[0].at};
    for (std::size_t index = 0; index < 2; ++index) {
        if (loads[index] > span * axles[index].max_weight) {
            const int places = bin.instance.weight_places;
            return fmt::format("the {} axle carries {:.10g}, above its limit of {}", index == 0 ? "front" : "rear",
                               ratio_of(loads[index], span) * to_double({1, places}),
                               to_text({axles[index].max_weight, places}));
        }
    }
    return "";
}

/// Whether no position of the item's centre suits both axles, and the balance if there is one.
bool overloads_alone(const Instance& instance, const ItemType& item, const ContainerType& container) {
    if (!container.axles || item.weight == 0) {
        return false;
    }
    const auto& [front, rear] = *container.axles;
    const auto span = static_cast<double>(rear.at - front.at);
    const auto side = static_cast<double>(container.size[0]);
    double margin = side;
    for (const Size& size : fitting_orientations(item, container)) {
        margin = std::min(margin, static_cast<double>(size[0]) / 2);
    }
    if (instance.balance && container.size[0] != open_side) {
        margin = std::max(margin, side * (0.5 - to_double(*instance.balance)));
    }
    return std::max(margin, static_cast<double>(rear.at) - span * ratio_of(front.max_weight, item.weight)) >
           std::min(side - margin, static_cast<double>(front.at) + span * ratio_of(rear.max_weight, item.weight));
}

}  // namespace

ConstraintRule axles() {
    return {.constraint = Constraint::axles,
            .key = "axles",
            .help =
                "Two axles, or a kingpin and an axle group, the front one first: where each is along x, and the most "
                "of the cargo's weight that it may carry by the lever rule",
            .fields = {{.holder = Holder::container,
                        .members = {{"at", Measure::length}, {"max_weight", Measure::weight}},
                        .set = set_axles,
                        .get = get_axles,
                        .columns = "axles"}},
            .applies =
                [](const Instance& instance) {
                    return std::ranges::any_of(instance.containers,
                                               [](const auto& type) { return type.axles.has_value(); });
                },
            .lift =
                [](Instance& instance) {
                    for (ContainerType& container : instance.containers) {
                        container.axles.reset();
                    }
                },
            .fault = axle_fault,
            .conflict = [](const Instance& instance) -> std::string {
                return instance.problem == Problem::smallest_box
                           ? "smallest-box packs from a corner, so it takes no axles"
                           : "";
            },
            .bars = overloads_alone,
            .reason = [](const Instance& instance, const ItemType& /*item*/) -> std::string {
                return instance.balance ? "too heavy for the axles wherever the balance lets it stand"
                                        : "too heavy for the axles, wherever it stands";
            },
            .effects = {.needs_contact = false, .room = Room::lasts_in_new_bins},
            .concerns = Concern::boxes};
}

}  // namespace packlab::constraints
