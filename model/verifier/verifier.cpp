#include "model/verifier/verifier.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/verifier/box_tree.hpp"
#include "model/verifier/guillotine.hpp"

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

/// Nothing overlaps, so whatever reaches into the layer just below the base ends exactly at the base.
Volume area_resting(const Extent& box, const std::vector<Extent>& boxes, const verifier::BoxTree& tree,
                    std::vector<std::size_t>& found) {
    const auto& [low, high] = box;
    tree.find_overlapping({{low[0], low[1], low[2] - 1}, {high[0], high[1], low[2]}}, found);
    Volume resting = 0;
    for (const std::size_t below : found) {
        resting += Volume{std::min(high[0], boxes[below].high[0]) - std::max(low[0], boxes[below].low[0])} *
                   (std::min(high[1], boxes[below].high[1]) - std::max(low[1], boxes[below].low[1]));
    }
    return resting;
}

class BinCheck {
public:
    BinCheck(const Instance& instance, const Bin& bin)
        : instance_(instance), container_(instance.containers[bin.container]), placements_(bin.placements) {}

    [[nodiscard]] Fault fault() const {
        Weight weight = 0;
        for (const Placement& placement : placements_) {
            if (Fault found = placement_fault(placement)) {
                return found;
            }
            weight += instance_.items[placement.item].weight;
        }
        if (container_.max_weight && weight > *container_.max_weight) {
            return fmt::format("the load weighs {}, above the limit of {}", to_text({weight, instance_.weight_places}),
                               to_text({*container_.max_weight, instance_.weight_places}));
        }
        const std::vector<Extent> boxes = verifier::extents_of(placements_);
        const verifier::BoxTree tree(boxes);
        if (Fault found = overlap_fault(boxes, tree)) {
            return found;
        }
        if (Fault found = support_fault(boxes, tree)) {
            return found;
        }
        if (instance_.guillotine && !verifier::is_guillotine(boxes)) {
            return "the layout cannot be cut apart by guillotine cuts";
        }
        return std::nullopt;
    }

private:
    [[nodiscard]] std::string describe(const Placement& placement) const {
        return fmt::format("item \"{}\" at ({})", instance_.items[placement.item].id,
                           lengths_text(instance_, placement.position, ", "));
    }

    [[nodiscard]] Fault placement_fault(const Placement& placement) const {
        if (!is_allowed_size(instance_.items[placement.item], placement.size)) {
            return fmt::format("{} measures {}, which is not its size in an allowed rotation", describe(placement),
                               lengths_text(instance_, placement.size, " x "));
        }
        for (std::size_t axis = 0; axis < 3; ++axis) {
            if (placement.position[axis] < 0 ||
                placement.position[axis] > container_.size[axis] - placement.size[axis]) {
                return fmt::format("{} sticks out of the container along {}", describe(placement), "xyz"[axis]);
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] Fault overlap_fault(const std::vector<Extent>& boxes, const verifier::BoxTree& tree) const {
        std::vector<std::size_t> found;
        for (std::size_t i = 0; i < boxes.size(); ++i) {
            tree.find_overlapping(boxes[i], found);
            std::erase(found, i);
            if (!found.empty()) {
                return fmt::format("{} overlaps {}", describe(placements_[i]),
                                   describe(placements_[std::ranges::min(found)]));
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] Fault support_fault(const std::vector<Extent>& boxes, const verifier::BoxTree& tree) const {
        const Decimal least = instance_.support;
        std::vector<std::size_t> found;
        for (std::size_t i = 0; i < boxes.size() && least.digits > 0; ++i) {
            const auto& [low, high] = boxes[i];
            if (low[2] == 0) {
                continue;
            }
            const Volume resting = area_resting(boxes[i], boxes, tree, found);
            const Volume base = Volume{high[0] - low[0]} * (high[1] - low[1]);
            if (resting * power_of_ten(least.places) < base * least.digits) {
                return fmt::format("{} rests on {:.6g} of its base, but the support must be {}",
                                   describe(placements_[i]), ratio_of(resting, base), to_text(least));
            }
        }
        return std::nullopt;
    }

    const Instance& instance_;
    const ContainerType& container_;
    const std::vector<Placement>& placements_;
};

}  // namespace

std::optional<std::string> find_fault(const Instance& instance, const Packing& packing) {
    if (Fault fault = count_fault(instance, packing)) {
        return fault;
    }
    for (std::size_t index = 0; index < packing.bins.size(); ++index) {
        if (const Fault fault = BinCheck(instance, packing.bins[index]).fault()) {
            return fmt::format("bin {}: {}", index + 1, *fault);
        }
    }
    return std::nullopt;
}

double least_support_in(const Packing& packing) {
    double least = 1;
    std::vector<std::size_t> found;
    for (const Bin& bin : packing.bins) {
        const std::vector<Extent> boxes = verifier::extents_of(bin.placements);
        const verifier::BoxTree tree(boxes);
        for (const Extent& box : boxes) {
            const Volume base = Volume{box.high[0] - box.low[0]} * (box.high[1] - box.low[1]);
            least = box.low[2] > 0 ? std::min(least, ratio_of(area_resting(box, boxes, tree, found), base)) : least;
        }
    }
    return least;
}

}  // namespace packlab
