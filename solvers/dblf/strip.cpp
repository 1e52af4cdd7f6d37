#include "solvers/dblf/strip.hpp"

#include <utility>

namespace packlab::dblf {

using spaces::Space;
using spaces::Stowed;

namespace {

constexpr std::size_t deep = 0;
constexpr std::size_t bottom = 1;
constexpr std::size_t left = 2;

std::array<std::size_t, 3> axes_for(std::size_t open) {
    return {open, open == 2 ? 1U : 2U, open == 0 ? 1U : 0U};
}

Volume area_of(const Size& size) {
    return Volume{size[bottom]} * size[left];
}

}  // namespace

const std::vector<std::string>& order_names() {
    static const std::vector<std::string> names{"height", "width", "volume", "bottom-area"};
    return names;
}

Refusal beyond_limits(std::string_view solver, const Instance& instance) {
    // A decoding cannot be cut short, and its time grows with the square of the number of boxes.
    if (Refusal refusal = too_many_items(solver, instance, 20'000)) {
        return refusal;
    }
    Size section = instance.containers.front().size;
    section[open_axis(instance)] = 1;
    double row = 0;
    for (const ItemType& item : instance.items) {
        row += static_cast<double>(item.quantity * std::ranges::max(item.size));
    }
    return row * static_cast<double>(volume_of(section)) < 1e38
               ? Refusal{}
               : std::string(solver) + " takes strips of up to 10^38 cubic units";
}

Strip::Strip(const Instance& instance)
    : instance_(instance), axes_(axes_for(open_axis(instance))), boxes_(instance, Boxes::Turning::never) {
    const auto on_own_axes = [this](const Size& size) { return Size{size[axes_[0]], size[axes_[1]], size[axes_[2]]}; };
    for (Boxes::Type& type : boxes_.types) {
        std::ranges::transform(type.turns, type.turns.begin(), on_own_axes);
    }
    // Room for all the boxes in a row. That is as good as open, and the tuned decoder needs short sides.
    size_ = on_own_axes(instance.containers.front().size);
    size_[deep] = 1;
    for (BoxIndex box = 0; box < boxes_.size(); ++box) {
        size_[deep] += boxes_[box].turns.front()[deep];
    }
}

Order Strip::sorted_by(std::string_view order_name) const {
    const auto heuristic = std::ranges::find(order_names(), order_name) - order_names().begin();
    return boxes_.by_falling([&](const Boxes::Type& type) {
        const Size& size = type.turns.front();
        return std::array<Volume, 4>{size[deep], size[left], type.volume, area_of(size)}[heuristic];
    });
}

std::unique_ptr<Decoder> Strip::make_decoder(bool is_tuned) const {
    return (is_tuned ? tuned_decoder : plain_decoder)(boxes_, size_);
}

Packing Strip::packing_of(std::vector<Stowed> load) const {
    for (Stowed& stowed : load) {
        const Space place = stowed.place;
        for (std::size_t axis = 0; axis < 3; ++axis) {
            stowed.place.low[axes_[axis]] = place.low[axis];
            stowed.place.high[axes_[axis]] = place.high[axis];
        }
    }
    return spaces::packing_from(load, boxes_, instance_);
}

Length Strip::height_of(const std::vector<Stowed>& load) {
    Length height = 0;
    for (const Stowed& stowed : load) {
        height = std::max(height, stowed.place.high[deep]);
    }
    return height;
}

double Strip::waste_of(const std::vector<Stowed>& load) const {
    std::vector<const Space*> from_the_top;
    from_the_top.reserve(load.size());
    for (const Stowed& stowed : load) {
        from_the_top.push_back(&stowed.place);
    }
    std::ranges::sort(from_the_top, std::greater{}, [](const Space* box) { return box->high[deep]; });
    // Seen from the open end, each box takes its part of the cross-section that no higher box has taken.
    std::vector<Space> visible{{{}, size_}};
    Volume covered = 0;
    for (const Space* const box : from_the_top) {
        for (std::size_t i = visible.size(); i-- > 0;) {
            const auto misses = [&](std::size_t axis) {
                return visible[i].high[axis] <= box->low[axis] || box->high[axis] <= visible[i].low[axis];
            };
            if (misses(left) || misses(bottom)) {
                continue;
            }
            Space patch = std::exchange(visible[i], visible.back());
            visible.pop_back();
            for (const std::size_t axis : {left, bottom}) {
                if (patch.low[axis] < box->low[axis]) {
                    visible.emplace_back(patch).high[axis] = box->low[axis];
                    patch.low[axis] = box->low[axis];
                }
                if (box->high[axis] < patch.high[axis]) {
                    visible.emplace_back(patch).low[axis] = box->high[axis];
                    patch.high[axis] = box->high[axis];
                }
            }
            covered += area_of(patch.size()) * box->high[deep];
        }
    }
    return static_cast<double>(covered - boxes_.volume);
}

std::size_t Strip::waste_free_prefix_of(const std::vector<Stowed>& load) const {
    std::size_t prefix = 0;
    Volume volume = 0;
    Length height = 0;
    for (std::size_t step = 0; step < load.size(); ++step) {
        volume += boxes_[load[step].box].volume;
        height = std::max(height, load[step].place.high[deep]);
        prefix = volume == area_of(size_) * height ? step + 1 : prefix;
    }
    return prefix;
}

}  // namespace packlab::dblf
