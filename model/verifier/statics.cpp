#include "model/verifier/statics.hpp"

#include <algorithm>
#include <numeric>

namespace packlab::verifier {

std::vector<Contact> contacts_under(const Extent& box, const std::vector<Extent>& boxes, const BoxTree& tree) {
    // Nothing overlaps, so whatever reaches into the layer just below the base ends exactly at the base.
    const auto& [low, high] = box;
    std::vector<std::size_t> found;
    tree.find_overlapping({{low[0], low[1], low[2] - 1}, {high[0], high[1], low[2]}}, found);
    std::vector<Contact> contacts;
    contacts.reserve(found.size());
    for (const std::size_t below : found) {
        const Extent& other = boxes[below];
        contacts.push_back({below,
                            {{std::max(low[0], other.low[0]), std::max(low[1], other.low[1])},
                             {std::min(high[0], other.high[0]), std::min(high[1], other.high[1])}}});
    }
    return contacts;
}

std::vector<Contact> contacts_under(const PackedBin& bin, std::size_t box) {
    const auto& [low, high] = bin.boxes[box];
    std::vector<Contact> contacts = contacts_under(bin.boxes[box], bin.boxes, bin.tree);
    for (const Extent& other : bin.obstacles) {
        const Extent area{{std::max(low[0], other.low[0]), std::max(low[1], other.low[1])},
                          {std::min(high[0], other.high[0]), std::min(high[1], other.high[1])}};
        if (other.high[2] == low[2] && area.low[0] < area.high[0] && area.low[1] < area.high[1]) {
            contacts.push_back({Contact::obstacle, area});
        }
    }
    return contacts;
}

Volume area_of(const std::vector<Contact>& contacts) {
    Volume area = 0;
    for (const Contact& contact : contacts) {
        area += contact.size();
    }
    return area;
}

std::vector<std::optional<long double>> loads_on(const PackedBin& bin) {
    std::vector<std::size_t> from_top(bin.boxes.size());
    std::iota(from_top.begin(), from_top.end(), 0);
    std::ranges::sort(from_top, std::greater{}, [&](std::size_t box) { return bin.boxes[box].low[2]; });
    std::vector<std::optional<long double>> loads(bin.boxes.size());
    for (const std::size_t box : from_top) {
        const std::vector<Contact> contacts = contacts_under(bin, box);
        const long double weight = static_cast<long double>(bin.item(box).weight) + loads[box].value_or(0);
        const auto area = static_cast<long double>(area_of(contacts));
        for (const Contact& contact : contacts) {
            if (contact.is_on_box()) {
                loads[contact.below] =
                    loads[contact.below].value_or(0) + weight * static_cast<long double>(contact.size()) / area;
            }
        }
    }
    return loads;
}

bool would_tip(const PackedBin& bin, std::size_t box) {
    const auto& [low, high] = bin.boxes[box];
    if (low[2] == 0) {
        return false;
    }
    // Twice each corner's offset from the centre.
    std::vector<std::array<Volume, 2>> corners;
    for (const Contact& contact : contacts_under(bin, box)) {
        for (const Length x : {contact.area.low[0], contact.area.high[0]}) {
            for (const Length y : {contact.area.low[1], contact.area.high[1]}) {
                corners.push_back({2 * Volume{x} - low[0] - high[0], 2 * Volume{y} - low[1] - high[1]});
            }
        }
    }
    std::erase(corners, std::array<Volume, 2>{});
    // It tips if all of them are on one side of a line through the centre, which can be turned until it meets one.
    return corners.empty() || std::ranges::any_of(corners, [&](const auto& a) {
               return std::ranges::all_of(corners, [&](const auto& b) { return a[0] * b[1] >= a[1] * b[0]; });
           });
}

Moments::Moments(const PackedBin& bin) {
    for (std::size_t box = 0; box < bin.boxes.size(); ++box) {
        weight += bin.item(box).weight;
        for (std::size_t axis = 0; axis < 2; ++axis) {
            doubled[axis] += bin.item(box).weight * (Volume{bin.boxes[box].low[axis]} + bin.boxes[box].high[axis]);
        }
    }
}

std::array<Volume, 2> Moments::on_axles(const std::array<Axle, 2>& axles) const {
    return {2 * weight * axles[1].at - doubled[0], doubled[0] - 2 * weight * axles[0].at};
}

}  // namespace packlab::verifier
