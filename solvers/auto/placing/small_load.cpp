#include "solvers/auto/placing/small_load.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <tuple>
#include <utility>

#include "solvers/rules/load_limits.hpp"
#include "solvers/rules/stops.hpp"
#include "solvers/rules/support.hpp"

namespace packlab::placing {
namespace {

using rules::end_of;
using rules::overlap_of;

/// `rules::contact_area`, without 128 bits.
double area_between(const Placement& lower, const Placement& upper) {
    return end_of(lower, 2) != upper.position[2]
               ? 0
               : static_cast<double>(overlap_of(lower, upper, 0)) * static_cast<double>(overlap_of(lower, upper, 1));
}

}  // namespace

Preference::Preference(Random& random)
    : depth{4 * random.unit(), 0.6 * random.unit() - 0.3, 2 * random.unit() - 0.6},
      contact(2 * random.unit()),
      noise(0.6 * random.unit() * random.unit()),
      overhangs(random.below(3) == 0) {}

SmallLoad::SmallLoad(const Instance& instance, const std::vector<Kind>& kinds, const ContainerType& container)
    : kinds_(&kinds),
      container_(&container),
      room_(container.size),
      support_(instance.dimensions == 3 ? instance.support : Decimal{}),
      balancing_(instance, container),
      allowance_(payload_of(container).value_or(INT64_MAX)) {}

void SmallLoad::add(const Placement& box) {
    const Kind& kind = (*kinds_)[box.item];
    if (has_limits_) {
        std::ignore = bears(box, &spare_);
    }
    has_limits_ = has_limits_ || kind.max_load != Kind::no_limit;
    spare_.push_back(static_cast<double>(rules::spare_of(kind.max_load)));
    boxes_.push_back(box);
    allowance_ -= kind.weight;
}

void SmallLoad::remove(std::uint64_t chosen, std::vector<std::uint32_t>& removed) {
    const std::vector<Placement> before = std::exchange(boxes_, {});
    spare_.clear();
    for (std::size_t index = 0; index < before.size(); ++index) {
        const Placement& box = before[index];
        allowance_ += (*kinds_)[box.item].weight;
        for (std::uint64_t gone = chosen & ((std::uint64_t{1} << index) - 1); gone != 0; gone &= gone - 1) {
            const Placement& lower = before[std::countr_zero(gone)];
            chosen |= overlap_of(lower, box, 0) > 0 && overlap_of(lower, box, 1) > 0 ? std::uint64_t{1} << index : 0;
        }
        if ((chosen >> index) % 2 == 1) {
            removed.push_back(static_cast<std::uint32_t>(box.item));
        } else {
            add(box);
        }
    }
    work += 0.5 + 0.05 * static_cast<double>(before.size());
}

Mass SmallLoad::mass() const {
    Mass mass;
    for (const Placement& box : boxes_) {
        mass.add((*kinds_)[box.item], box);
    }
    return mass;
}

bool SmallLoad::can_be_balanced() const {
    return !balancing_.is_needed() || balancing_.misfit_of(mass()) == 0;
}

void SmallLoad::list_starts(std::size_t axis, Length side, Weight weight, const Preference& preference,
                            std::vector<Start>& starts) const {
    const Length last = room_[axis] - side;
    const auto overhang = static_cast<Length>(static_cast<double>(side) * (1 - to_double(support_)));
    starts.assign({{0}, {last}});
    for (const Placement& other : boxes_) {
        const Length low = other.position[axis];
        const Length high = end_of(other, axis);
        for (const Length at : {high, low, high - side, low - side}) {
            starts.push_back({std::clamp<Length>(at, 0, last)});
        }
        if (preference.overhangs && overhang < side) {
            starts.push_back({std::clamp<Length>(low - overhang, 0, last)});
            starts.push_back({std::clamp<Length>(high - side + overhang, 0, last)});
        }
    }
    // The start that would put the centre of gravity on its aim, and the cost of each unit from there.
    double ideal = 0;
    double pull = 0;
    if (const std::optional<double> aim =
            preference.centring > 0 && weight > 0 ? balancing_.aim_along(axis) : std::nullopt) {
        const Mass mass = this->mass();
        const auto total = static_cast<double>(mass.weight + weight);
        ideal = (*aim * total - static_cast<double>(mass.doubled_moments[axis]) / 2) / static_cast<double>(weight) -
                static_cast<double>(side) / 2;
        pull = preference.centring * static_cast<double>(weight) / total / static_cast<double>(room_[axis]);
        starts.push_back({std::llround(std::clamp(ideal, 0.0, static_cast<double>(last)))});
    }
    std::ranges::sort(starts, {}, &Start::at);
    starts.erase(std::unique(starts.begin(), starts.end(), [](const Start& a, const Start& b) { return a.at == b.at; }),
                 starts.end());
    for (Start& start : starts) {
        start.imbalance = pull * std::abs(static_cast<double>(start.at) - ideal);
        for (std::size_t index = 0; index < boxes_.size(); ++index) {
            const bool meets = boxes_[index].position[axis] < start.at + side && start.at < end_of(boxes_[index], axis);
            start.meeting |= static_cast<std::uint64_t>(meets) << index;
        }
    }
}

/// `under` are the boxes that it covers, and `in_line` those that it meets along y.
bool SmallLoad::is_allowed(const Placement& box, std::uint64_t under, std::uint64_t in_line) const {
    const Kind& kind = (*kinds_)[box.item];
    if (box.position[2] > 0 &&
        (kind.floor_only || (kind.max_layers != Kind::no_count && layers_under(box) >= kind.max_layers))) {
        return false;
    }
    const std::int32_t stop = kind.stop;
    Volume resting = 0;
    for (; under != 0; under &= under - 1) {
        const Placement& other = boxes_[std::countr_zero(under)];
        if (rules::leaves_before((*kinds_)[other.item].stop, stop)) {
            return false;
        }
        resting += rules::contact_area(other, box);
    }
    if (box.position[2] > 0 && !rules::is_supported(resting, Volume{box.size[0]} * box.size[1], support_)) {
        return false;
    }
    for (; stop != 0 && in_line != 0; in_line &= in_line - 1) {
        const Placement& other = boxes_[std::countr_zero(in_line)];
        const std::int32_t its = (*kinds_)[other.item].stop;
        if ((rules::leaves_before(stop, its) && rules::is_before_door(box, other)) ||
            (rules::leaves_before(its, stop) && rules::is_before_door(other, box))) {
            return false;
        }
    }
    return true;
}

/// Of its own kind, each directly on the next.
std::int32_t SmallLoad::layers_under(const Placement& box) const {
    std::array<std::int32_t, most_boxes + 1> layers{};
    for (std::size_t upper = 0; upper <= boxes_.size(); ++upper) {
        const Placement& top = upper < boxes_.size() ? boxes_[upper] : box;
        for (std::size_t lower = 0; lower < upper && top.item == box.item; ++lower) {
            if (boxes_[lower].item == box.item && area_between(boxes_[lower], top) > 0) {
                layers[upper] = std::max(layers[upper], layers[lower] + 1);
            }
        }
    }
    return layers[boxes_.size()];
}

/// With `spare`, it also takes the box's weight off that.
bool SmallLoad::bears(const Placement& box, std::vector<double>* spare) const {
    std::array<double, most_boxes + 1> added{};
    added[boxes_.size()] = static_cast<double>((*kinds_)[box.item].weight);
    for (std::size_t upper = boxes_.size() + 1; upper-- > 0;) {
        const bool is_new = upper == boxes_.size();
        if (!is_new && added[upper] == 0) {
            continue;
        }
        if (!is_new && spare != nullptr) {
            (*spare)[upper] = std::max(0.0, spare_[upper] - added[upper]);
        } else if (!is_new && !rules::can_take(spare_[upper], added[upper])) {
            return false;
        }
        const Placement& top = is_new ? box : boxes_[upper];
        double area = 0;
        for (std::size_t lower = 0; lower < upper; ++lower) {
            area += area_between(boxes_[lower], top);
        }
        for (std::size_t lower = 0; lower < upper && area > 0; ++lower) {
            const double share = area_between(boxes_[lower], top) / area;
            if (share > 0 && spare_[lower] < 0) {
                return false;
            }
            added[lower] += added[upper] * share;
        }
    }
    return true;
}

/// The share of its surface that touches a wall or another box. The door does not count.
double SmallLoad::contact_of(const Placement& box) const {
    double touching = 0;
    double surface = 0;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const std::size_t u = (axis + 1) % 3;
        const std::size_t v = (axis + 2) % 3;
        const double face = static_cast<double>(box.size[u]) * static_cast<double>(box.size[v]);
        surface += 2 * face;
        touching += face * ((box.position[axis] == 0 ? 1 : 0) + (axis > 0 && end_of(box, axis) == room_[axis] ? 1 : 0));
        for (const Placement& other : boxes_) {
            if (end_of(other, axis) == box.position[axis] || other.position[axis] == end_of(box, axis)) {
                touching +=
                    static_cast<double>(overlap_of(other, box, u)) * static_cast<double>(overlap_of(other, box, v));
            }
        }
    }
    return touching / surface;
}

bool SmallLoad::insert(std::uint32_t kind, const Preference& preference, Random& random) {
    if ((*kinds_)[kind].weight > allowance_ || boxes_.size() == most_boxes ||
        std::ssize(boxes_) >= container_->most_items.value_or(max_items) ||
        ((*kinds_)[kind].max_per_container != Kind::no_count &&
         std::ranges::count(boxes_, kind, &Placement::item) >= (*kinds_)[kind].max_per_container)) {
        return false;
    }
    static thread_local std::array<std::vector<Start>, 2> starts;
    std::optional<Placement> best;
    double least = INFINITY;
    const double least_beside_x =
        std::min(0.0, preference.depth[1]) + std::min(0.0, preference.depth[2]) - preference.contact;
    for (const Size& turn : (*kinds_)[kind].turns) {
        if (!fits_within(turn, room_) || !passes_door(*container_, turn)) {
            continue;
        }
        list_starts(0, turn[0], (*kinds_)[kind].weight, preference, starts[0]);
        list_starts(1, turn[1], (*kinds_)[kind].weight, preference, starts[1]);
        work += 0.1 + 0.012 * static_cast<double>(boxes_.size() * boxes_.size());
        for (const Start& x : starts[0]) {
            const double cost_of_x = preference.depth[0] * ratio_of(2 * x.at + turn[0], 2 * room_[0]);
            if (cost_of_x + least_beside_x >= least) {
                break;
            }
            work += 0.012 * static_cast<double>(starts[1].size());
            for (const Start& y : starts[1]) {
                Placement box{kind, {x.at, y.at, 0}, turn};
                for (std::uint64_t under = x.meeting & y.meeting; under != 0; under &= under - 1) {
                    box.position[2] = std::max(box.position[2], end_of(boxes_[std::countr_zero(under)], 2));
                }
                double cost =
                    cost_of_x + x.imbalance + y.imbalance +
                    preference.depth[1] * static_cast<double>(y.at) / static_cast<double>(room_[1]) +
                    preference.depth[2] * static_cast<double>(box.position[2]) / static_cast<double>(room_[2]);
                if (end_of(box, 2) > room_[2] || cost - preference.contact >= least ||
                    !is_allowed(box, x.meeting & y.meeting, y.meeting)) {
                    continue;
                }
                work += 0.05;
                cost += preference.noise * random.unit() - preference.contact * contact_of(box);
                if (cost < least && (!has_limits_ || bears(box, nullptr))) {
                    least = cost;
                    best = box;
                }
            }
        }
    }
    if (best) {
        add(*best);
    }
    return best.has_value();
}

}  // namespace packlab::placing
