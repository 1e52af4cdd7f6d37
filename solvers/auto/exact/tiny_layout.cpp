#include "solvers/auto/exact/tiny_layout.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "solvers/auto/exact/admission.hpp"
#include "solvers/auto/exact/relations.hpp"
#include "solvers/common/balancing.hpp"
#include "solvers/common/settle.hpp"
#include "solvers/rules/stops.hpp"
#include "solvers/rules/support.hpp"

namespace packlab::exact {
namespace {

/// A few milliseconds each.
constexpr std::int64_t most_relations = 20'000;
constexpr std::int64_t most_positions = 400'000;

constexpr Length longest_side_in_units = 20;

class LayoutSearch {
public:
    LayoutSearch(const Instance& instance, const std::vector<Kind>& kinds, std::vector<std::uint32_t> boxes,
                 std::size_t container)
        : instance_(instance),
          kinds_(kinds),
          boxes_(std::move(boxes)),
          container_(container),
          room_(instance.containers[container].size),
          balancing_(instance, instance.containers[container]) {
        Length in_a_row = 0;
        for (const std::uint32_t kind : boxes_) {
            in_a_row += std::ranges::max(kinds[kind].turns.front());
        }
        for (Length& side : room_) {
            side = side == open_side ? in_a_row : side;
        }
    }

    std::vector<Placement> run() {
        Rank least_by_size{INFINITY};
        std::int64_t nodes = 0;
        search_relations(kinds_,
                         {boxes_, room_, most_relations, [&](const Size& extent) { return is_promising(extent); },
                          [&](std::vector<Placement> layout) {
                              if (instance_.dimensions == 3) {
                                  settle(layout);
                              }
                              least_by_size = std::min(least_by_size, size_rank_of(instance_, extent_of({0, layout})));
                              offer(layout);
                              return rank_ > Rank{};
                          }},
                         nodes);
        if (least_by_size < rank_ && std::max(room_[0], room_[1]) <= longest_side_in_units) {
            enough_ = least_by_size;
            place_next({});
        }
        return best_;
    }

private:
    using Rank = std::array<double, 2>;

    [[nodiscard]] bool is_promising(const Size& extent) const { return size_rank_of(instance_, extent) < rank_; }

    void offer(const std::vector<Placement>& layout) {
        Mass mass;
        for (const Placement& box : layout) {
            mass.add(kinds_[box.item], box);
        }
        const Bin bin{container_, layout};
        if ((balancing_.is_needed() && balancing_.misfit_of(mass) > 0) || !is_promising(extent_of(bin))) {
            return;
        }
        constexpr std::int64_t cost_of_a_check = 20;
        positions_ += cost_of_a_check;
        if (is_admissible(instance_, kinds_, {bin})) {
            best_ = layout;
            rank_ = size_rank_of(instance_, extent_of(bin));
        }
    }

    /// Lets it drop onto the others. False if it cannot stay there. Boxes come in one order only, from the floor up.
    bool drop(Placement& box) const {
        for (const Placement& other : placed_) {
            if (rules::overlap_of(box, other, 0) > 0 && rules::overlap_of(box, other, 1) > 0) {
                box.position[2] = std::max(box.position[2], rules::end_of(other, 2));
            }
        }
        const auto turn_of = [](const Placement& each) { return std::tie(each.position[2], each.item, each.position); };
        if (rules::end_of(box, 2) > room_[2] || (!placed_.empty() && turn_of(box) < turn_of(placed_.back()))) {
            return false;
        }
        Volume resting = 0;
        for (const Placement& other : placed_) {
            resting += rules::contact_area(other, box);
        }
        return box.position[2] == 0 ||
               rules::is_supported(resting, Volume{box.size[0]} * box.size[1], instance_.support);
    }

    void place_next(const Size& extent) {
        if (boxes_.empty()) {
            offer(placed_);
            return;
        }
        const std::vector<std::uint32_t> waiting = boxes_;
        for (std::size_t index = 0; index < waiting.size(); ++index) {
            if (index > 0 && waiting[index] == waiting[index - 1]) {
                continue;
            }
            boxes_.erase(boxes_.begin() + static_cast<std::ptrdiff_t>(index));
            for (const Size& turn : kinds_[waiting[index]].turns) {
                place_everywhere({waiting[index], {}, turn}, extent);
            }
            boxes_ = waiting;
        }
    }

    void place_everywhere(const Placement& turned, const Size& extent) {
        for (Length x = 0; x + turned.size[0] <= room_[0]; ++x) {
            for (Length y = 0; y + turned.size[1] <= room_[1] && rank_ > enough_ && ++positions_ < most_positions;
                 ++y) {
                Placement box{turned.item, {x, y, 0}, turned.size};
                if (!drop(box)) {
                    continue;
                }
                Size reach = extent;
                for (std::size_t axis = 0; axis < 3; ++axis) {
                    reach[axis] = std::max(reach[axis], rules::end_of(box, axis));
                }
                if (is_promising(reach)) {
                    placed_.push_back(box);
                    place_next(reach);
                    placed_.pop_back();
                }
            }
        }
    }

    const Instance& instance_;
    const std::vector<Kind>& kinds_;
    std::vector<std::uint32_t> boxes_;  ///< Those that are not placed.
    std::size_t container_;
    Size room_;
    Balancing balancing_;
    std::vector<Placement> placed_;
    std::vector<Placement> best_;
    Rank rank_{INFINITY};
    Rank enough_{};
    std::int64_t positions_ = 0;
};

}  // namespace

std::array<double, 2> size_rank_of(const Instance& instance, const Size& extent) {
    const auto [x, y, z] =
        std::array{static_cast<double>(extent[0]), static_cast<double>(extent[1]), static_cast<double>(extent[2])};
    if (instance.problem == Problem::smallest_box) {
        return {x * y * z, instance.dimensions == 3 ? x * y + (x + y) * z : x + y};
    }
    return {instance.problem == Problem::strip_packing ? static_cast<double>(extent[open_axis(instance)]) : 0};
}

std::vector<Placement> best_layout(const Instance& instance, const std::vector<Kind>& kinds,
                                   const std::vector<std::uint32_t>& boxes, std::size_t container,
                                   const Effort& effort) {
    const ContainerType& type = instance.containers[container];
    Weight weight = 0;
    std::int32_t material = 0;
    for (const std::uint32_t kind : boxes) {
        weight += kinds[kind].weight;
        material = std::max(material, kinds[kind].material);
    }
    const bool might_fit =
        weight <= payload_of(type).value_or(weight) && std::ranges::all_of(boxes, [&](std::uint32_t kind) {
            return kinds[kind].fits(type) && (kinds[kind].material == 0 || kinds[kind].material == material);
        });
    return might_fit && !effort.is_out_of_time() ? LayoutSearch(instance, kinds, boxes, container).run()
                                                 : std::vector<Placement>{};
}

}  // namespace packlab::exact
