#include "support/known_load.hpp"

#include <algorithm>
#include <cmath>

#include "model/formats/instance_json.hpp"
#include "model/verifier/statics.hpp"
#include "model/verifier/verifier.hpp"
#include "solvers/common/solver.hpp"
#include "support/instances.hpp"
#include "support/property.hpp"

namespace packlab::tests {
namespace {

/// Cuts the largest piece in two, again and again.
Bin cut_from(const Size& whole, const Position& corner, int dimensions) {
    Bin bin{0, {{0, corner, whole}}};
    for (std::int64_t cuts = any_number(19, 59); cuts > 0; --cuts) {
        Placement& piece =
            *std::ranges::max_element(bin.placements, {}, [](const Placement& each) { return volume_of(each.size); });
        const std::size_t axis =
            one_in(3) ? any_number(0, dimensions - 1) : std::ranges::max_element(piece.size) - piece.size.begin();
        Placement rest = piece;
        piece.size[axis] = std::max<Length>(1, piece.size[axis] * any_number(30, 70) / 100);
        rest.size[axis] -= piece.size[axis];
        rest.position[axis] += piece.size[axis];
        rest.item = bin.placements.size();
        if (rest.size[axis] > 0) {
            bin.placements.push_back(rest);
        }
    }
    return bin;
}

/// Each box starts with the stop of its place along the container, and leaves later until nothing is in its way.
void add_stops(Instance& instance, const Bin& bin) {
    const auto stops = static_cast<std::int32_t>(any_number(2, 4));
    for (const Placement& box : bin.placements) {
        instance.items[box.item].stop =
            stops - static_cast<std::int32_t>(stops * box.position[0] / instance.containers[0].size[0]);
    }
    for (std::size_t round = 0; round < bin.placements.size(); ++round) {
        for (const Placement& box : bin.placements) {
            for (const Placement& other : bin.placements) {
                const auto reaches = [&](std::size_t axis) {
                    return other.position[axis] + other.size[axis] > box.position[axis];
                };
                const auto meets = [&](std::size_t axis) {
                    return reaches(axis) && other.position[axis] < box.position[axis] + box.size[axis];
                };
                if (meets(1) && ((meets(0) && reaches(2)) || (meets(2) && reaches(0)))) {
                    instance.items[box.item].stop =
                        std::max(instance.items[box.item].stop, instance.items[other.item].stop);
                }
            }
        }
    }
}

void add_loading_rules(Instance& instance, const Bin& bin) {
    instance.support = one_in(2) ? Decimal{25 * any_number(2, 4), 2} : Decimal{};
    if (one_in(2)) {
        add_stops(instance, bin);
    }
    const verifier::PackedBin packed(instance, bin);
    const std::vector<std::optional<long double>> loads = loads_on(packed);
    for (std::size_t box = one_in(2) ? 0 : loads.size(); box < loads.size(); ++box) {
        if (one_in(2)) {
            instance.items[box].max_load = std::llround(std::ceil(1.5L * loads[box].value_or(0)));
        }
    }
    const verifier::Moments moments(packed);
    const Size& room = instance.containers[0].size;
    if (one_in(3)) {
        const double offset = std::max(std::abs(moments.centre(0) / static_cast<double>(room[0]) - 0.5),
                                       std::abs(moments.centre(1) / static_cast<double>(room[1]) - 0.5));
        instance.balance = {std::max(5LL, std::llround(100 * offset) + 1), 2};
    }
    if (one_in(3)) {
        const auto weight = static_cast<double>(moments.weight);
        const double on_rear = weight * moments.centre(0) / static_cast<double>(room[0]);
        instance.containers[0].axles = {
            {{0, std::llround(1.15 * (weight - on_rear))}, {room[0], std::llround(1.15 * on_rear)}}};
    }
}

}  // namespace

Instance any_known_load() {
    const bool is_flat = one_in(5);
    Instance instance = instance_from(
        is_flat
            ? R"({"problem": "container-loading", "containers": [{"size": [280, 200]}], "items": [{"size": [1, 1]}]})"
            : R"({"problem": "container-loading", "containers": [{"size": [400, 200, 200]}], "items": [{"size": [1, 1, 1]}]})");
    const Bin bin = is_flat ? cut_from({235, 168, 1}, {5, 5, 0}, 2) : cut_from({356, 178, 177}, {22, 11, 0}, 3);
    instance.items.resize(bin.placements.size(), instance.items.front());
    const bool may_turn = one_in(2);
    for (const Placement& box : bin.placements) {
        ItemType& item = instance.items[box.item];
        item.id = std::to_string(box.item);
        item.size = box.size;
        item.rotations = may_turn ? upright_rotations : no_rotation;
        item.weight = 1 + static_cast<Weight>(volume_of(box.size) * any_number(5, 20) / 100'000);
    }
    instance.containers[0].max_weight = one_in(3) ? std::optional(weight_in(instance, bin)) : std::nullopt;
    if (is_flat) {
        instance.guillotine = one_in(2);
        instance.trim = any_number(0, 5);
    } else {
        add_loading_rules(instance, bin);
    }
    const Refusal fault = find_fault(instance, packing_of(instance, {bin}));
    expect(!fault, "the known packing: " + fault.value_or("") + instance_json(instance));
    return instance;
}

}  // namespace packlab::tests
