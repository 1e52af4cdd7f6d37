#include "solvers/brkga/decoder.hpp"

#include <utility>

namespace packlab::brkga {

using spaces::Space;

std::size_t key_count(const Boxes& boxes) {
    const bool can_turn =
        std::ranges::any_of(boxes.types, [](const Boxes::Type& type) { return type.turns.size() > 1; });
    return (can_turn ? 2 : 1) * boxes.size();
}

Decoder::Decoder(const Boxes& boxes, const spaces::Bins& bins, bool is_tuned, bool turns_by_position)
    : boxes_(boxes),
      bin_size_(bins.size),
      first_fit_((is_tuned ? spaces::tuned_first_fit : spaces::plain_first_fit)(boxes, bins)),
      order_(boxes.size()),
      half_sorted_(boxes.size()),
      positions_(turns_by_position ? boxes.size() : 0) {
    for (BoxIndex box = 0; box < boxes.size(); ++box) {
        volumes_.push_back(static_cast<double>(boxes[box].volume));
    }
}

/// A radix sort, by the low byte and then the high one.
void Decoder::sort_boxes() {
    constexpr unsigned byte_values = 256;
    std::array<std::uint32_t, byte_values> low_starts{};
    std::array<std::uint32_t, byte_values> high_starts{};
    const std::span<const Key> keys = keys_.first(boxes_.size());
    for (const Key key : keys) {
        ++low_starts[key % byte_values];
        ++high_starts[key / byte_values];
    }
    for (std::uint32_t value = 0, low = 0, high = 0; value < byte_values; ++value) {
        low += std::exchange(low_starts[value], low);
        high += std::exchange(high_starts[value], high);
    }
    for (BoxIndex box = 0; box < keys.size(); ++box) {
        half_sorted_[low_starts[keys[box] % byte_values]++] = box;
    }
    for (const BoxIndex box : half_sorted_) {
        order_[high_starts[keys[box] / byte_values]++] = box;
    }
    for (BoxIndex position = 0; position < positions_.size(); ++position) {
        positions_[order_[position]] = position;
    }
}

Space Decoder::place(BoxIndex box, std::span<const Space> fitting) const {
    const std::vector<Size>& turns = boxes_[box].turns;
    // The space in which some orientation leaves the box farthest from the bin's front top right corner.
    const Space* chosen = fitting.data();
    double farthest = -1;
    for (const Space& space : fitting.size() > 1 ? fitting : fitting.first(0)) {
        for (const Size& turn : turns) {
            double distance = 0;
            for (std::size_t axis = 0; axis < 3; ++axis) {
                const auto gap = static_cast<double>(bin_size_[axis] - space.low[axis] - turn[axis]);
                distance += gap * gap;
            }
            distance = turns.size() == 1 || fits_within(turn, space.size()) ? distance : -2;
            if (distance == farthest && space < *chosen) {
                chosen = &space;
            }
            chosen = distance > farthest ? &space : chosen;
            farthest = std::max(distance, farthest);
        }
    }
    if (turns.size() == 1) {
        return Space::at(chosen->low, turns.front());
    }
    // The key picks among the orientations that fit there.
    std::array<const Size*, rotation_names.size()> possible{};
    std::size_t count = 0;
    for (const Size& turn : turns) {
        possible[count] = &turn;
        count += fits_within(turn, chosen->size()) ? 1 : 0;
    }
    const Key key = keys_[boxes_.size() + (positions_.empty() ? box : positions_[box])];
    return Space::at(chosen->low, *possible[(key * count) >> key_bits]);
}

Fitness Decoder::decode(std::span<const Key> keys) {
    keys_ = keys;
    sort_boxes();
    first_fit_->pack(order_, *this, load_);
    Fitness fitness{.volume_left_out = 0};
    bin_loads_.assign(load_.size(), 0);
    for (const spaces::Stowed& stowed : load_) {
        if (stowed.bin == spaces::Stowed::nowhere) {
            fitness.volume_left_out += volumes_[stowed.box];
        } else {
            bin_loads_[stowed.bin] += volumes_[stowed.box];
            fitness.bins = std::max(fitness.bins, stowed.bin + 1);
        }
    }
    fitness.least_load = std::ranges::min(std::span(bin_loads_).first(fitness.bins));
    return fitness;
}

}  // namespace packlab::brkga
