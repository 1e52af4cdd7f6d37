#include "model/verifier/verifier.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/constraint.hpp"
#include "model/verifier/statics.hpp"

namespace packlab {
namespace {

using Fault = std::optional<std::string>;
using verifier::Extent;

bool is_allowed_size(const ItemType& item, const Size& size) {
    const auto side = [&](char letter) { return item.size[letter == 'l' ? 0 : (letter == 'w' ? 1 : 2)]; };
    for (std::size_t rotation = 0; rotation < rotation_names.size(); ++rotation) {
        if (item.rotations[rotation] && std::ranges::equal(rotation_names[rotation], size, {}, side)) {
            return true;
        }
    }
    return false;
}

Fault count_fault(const Instance& instance, const Packing& packing) {
    if (instance.problem != Problem::bin_packing && packing.bins.size() > 1) {
        return fmt::format("{} has one container, but the packing has {}", name_of(instance.problem),
                           packing.bins.size());
    }
    std::vector<std::int64_t> used(instance.containers.size());
    std::vector<std::int64_t> listed(instance.items.size());
    for (const Bin& bin : packing.bins) {
        if (bin.container >= used.size()) {
            return "a bin's container is not in the instance";
        }
        const ContainerType& container = instance.containers[bin.container];
        if (container.quantity && ++used[bin.container] > *container.quantity) {
            return fmt::format("container \"{}\" is used beyond its stock of {}", container.id, *container.quantity);
        }
        for (const Placement& placement : bin.placements) {
            if (placement.item >= listed.size()) {
                return "a placed item is not in the instance";
            }
            ++listed[placement.item];
        }
    }
    for (const Unpacked& left : packing.unpacked) {
        if (left.item >= listed.size()) {
            return "an unpacked item is not in the instance";
        }
        if (left.quantity < 0 || left.quantity > max_items) {
            return fmt::format("item \"{}\" is listed as unpacked {} times", instance.items[left.item].id,
                               left.quantity);
        }
        listed[left.item] += left.quantity;
    }
    for (std::size_t item = 0; item < listed.size(); ++item) {
        if (listed[item] != instance.items[item].quantity) {
            return fmt::format("item \"{}\": packed and unpacked add up to {}, but the instance has {}",
                               instance.items[item].id, listed[item], instance.items[item].quantity);
        }
    }
    return std::nullopt;
}

Fault placement_fault(const Instance& instance, const ContainerType& container, const Placement& placement) {
    if (!is_allowed_size(instance.items[placement.item], placement.size)) {
        return fmt::format("{} measures {}, which is not its size in an allowed rotation",
                           verifier::describe(instance, placement), lengths_text(instance, placement.size, " x "));
    }
    for (std::size_t axis = 0; axis < 3; ++axis) {
        if (placement.position[axis] < 0 || placement.position[axis] > container.size[axis] - placement.size[axis]) {
            return fmt::format("{} sticks out of the container along {}", verifier::describe(instance, placement),
                               "xyz"[axis]);
        }
    }
    return std::nullopt;
}

Fault bin_fault(const Instance& instance, const Bin& bin, const std::vector<const ConstraintRule*>& rules) {
    for (const Placement& placement : bin.placements) {
        if (Fault found = placement_fault(instance, instance.containers[bin.container], placement)) {
            return found;
        }
    }
    const verifier::PackedBin packed(instance, bin);
    std::vector<std::size_t> found;
    for (std::size_t box = 0; box < packed.boxes.size(); ++box) {
        packed.tree.find_overlapping(packed.boxes[box], found);
        if (std::erase(found, box); !found.empty()) {
            return fmt::format("{} overlaps {}", packed.describe(box), packed.describe(std::ranges::min(found)));
        }
    }
    for (const ConstraintRule* const rule : rules) {
        if (std::string fault = rule->fault(packed); !fault.empty()) {
            return fault;
        }
    }
    return std::nullopt;
}

}  // namespace

std::optional<std::string> find_fault(const Instance& instance, const Packing& packing) {
    if (Fault fault = count_fault(instance, packing)) {
        return fault;
    }
    std::vector<const ConstraintRule*> rules;
    for (const ConstraintRule& rule : constraint_rules()) {
        if (rule.fault != nullptr && rule.applies(instance)) {
            rules.push_back(&rule);
        }
    }
    for (std::size_t index = 0; index < packing.bins.size(); ++index) {
        if (const Fault fault = bin_fault(instance, packing.bins[index], rules)) {
            return fmt::format("bin {}: {}", index + 1, *fault);
        }
    }
    for (const ConstraintRule& rule : constraint_rules()) {
        if (std::string fault =
                rule.packing_fault != nullptr && rule.applies(instance) ? rule.packing_fault(instance, packing) : "";
            !fault.empty()) {
            return fault;
        }
    }
    return std::nullopt;
}

double least_support_in(const Instance& instance, const Packing& packing) {
    double least = 1;
    for (const Bin& bin : packing.bins) {
        const verifier::PackedBin packed(instance, bin);
        for (std::size_t box = 0; box < packed.boxes.size(); ++box) {
            const Size& size = bin.placements[box].size;
            least = packed.boxes[box].low[2] > 0
                        ? std::min(least, ratio_of(area_of(contacts_under(packed, box)), Volume{size[0]} * size[1]))
                        : least;
        }
    }
    return least;
}

double least_support_in(const Packing& packing) {
    Instance plain;
    for (const Bin& bin : packing.bins) {
        plain.containers.resize(std::max(plain.containers.size(), bin.container + 1));
    }
    return least_support_in(plain, packing);
}

}  // namespace packlab
