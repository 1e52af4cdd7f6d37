#include "solvers/dblf/strip.hpp"

#include <tuple>
#include <utility>

namespace packlab::dblf {

using spaces::Space;
using spaces::Stowed;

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
    : boxes_(instance, Boxes::Turning::never),
      deep_(open_axis(instance)),
      bottom_(deep_ == 2 ? 1 : 2),
      left_(deep_ == 0 ? 1 : 0),
      size_(instance.containers.front().size) {
    // Room for all the boxes in a row. It is as good as open, and it lets the tuned decoder use narrow lanes.
    size_[deep_] = 1;
    for (BoxIndex box = 0; box < boxes_.size(); ++box) {
        size_[deep_] += boxes_[box].turns.front()[deep_];
    }
}

Order Strip::sorted_by(std::string_view order_name) const {
    const auto heuristic = std::ranges::find(order_names(), order_name) - order_names().begin();
    return boxes_.by_falling([&](const Boxes::Type& type) {
        const Size& size = type.turns.front();
        return std::array<Volume, 4>{size[deep_], size[left_], type.volume, area_of(size)}[heuristic];
    });
}

std::unique_ptr<spaces::FirstFit> Strip::make_decoder(bool is_tuned) const {
    return (is_tuned ? spaces::tuned_first_fit : spaces::plain_first_fit)(boxes_, {size_});
}

Space Strip::place(BoxIndex box, std::span<const Space> fitting) const {
    const auto rank = [this](const Space& space) {
        return std::tuple(space.low[deep_], space.low[bottom_], space.low[left_]);
    };
    return Space::at(std::ranges::min_element(fitting, {}, rank)->low, boxes_[box].turns.front());
}

Length Strip::height_of(const std::vector<Stowed>& load) const {
    Length height = 0;
    for (const Stowed& stowed : load) {
        height = std::max(height, stowed.place.high[deep_]);
    }
    return height;
}

double Strip::waste_of(const std::vector<Stowed>& load) const {
    std::vector<const Space*> from_the_top;
    from_the_top.reserve(load.size());
    for (const Stowed& stowed : load) {
        from_the_top.push_back(&stowed.place);
    }
    std::ranges::sort(from_the_top, std::greater{}, [this](const Space* box) { return box->high[deep_]; });
    // Seen from the open end, each box takes its part of the cross-section that no higher box has taken.
    std::vector<Space> visible{{{}, size_}};
    Volume covered = 0;
    for (const Space* const box : from_the_top) {
        for (std::size_t i = visible.size(); i-- > 0;) {
            const auto misses = [&](std::size_t axis) {
                return visible[i].high[axis] <= box->low[axis] || box->high[axis] <= visible[i].low[axis];
            };
            if (misses(left_) || misses(bottom_)) {
                continue;
            }
            Space patch = std::exchange(visible[i], visible.back());
            visible.pop_back();
            for (const std::size_t axis : {left_, bottom_}) {
                if (patch.low[axis] < box->low[axis]) {
                    visible.emplace_back(patch).high[axis] = box->low[axis];
                    patch.low[axis] = box->low[axis];
                }
                if (box->high[axis] < patch.high[axis]) {
                    visible.emplace_back(patch).low[axis] = box->high[axis];
                    patch.high[axis] = box->high[axis];
                }
            }
            covered += area_of(patch.size()) * box->high[deep_];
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
        height = std::max(height, load[step].place.high[deep_]);
        prefix = volume == area_of(size_) * height ? step + 1 : prefix;
    }
    return prefix;
}

}  // namespace packlab::dblf
