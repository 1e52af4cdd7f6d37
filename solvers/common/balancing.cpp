#include "solvers/common/balancing.hpp"

#include <algorithm>
#include "solvers/rules/obstacles.hpp"

namespace packlab {
namespace {

Volume floor_of(Volume dividend, Volume divisor) {
    return dividend / divisor - (dividend % divisor < 0 ? 1 : 0);
}

Volume ceiling_of(Volume dividend, Volume divisor) {
    return -floor_of(-dividend, divisor);
}

Mass mass_of(const std::vector<Kind>& kinds, const std::vector<Placement>& placements) {
    Mass mass;
    for (const Placement& box : placements) {
        mass.add(kinds[box.item], box);
    }
    return mass;
}

}  // namespace

void Mass::add(Weight of_boxes, const std::array<Length, 2>& doubled_centre, const Position& from, const Position& to) {
    weight += of_boxes;
    for (std::size_t axis = 0; axis < 2; ++axis) {
        doubled_moments[axis] += Volume{of_boxes} * doubled_centre[axis];
        low[axis] = std::min(low[axis], from[axis]);
        high[axis] = std::max(high[axis], to[axis]);
    }
}

void Mass::add(const Kind& kind, const Placement& box) {
    const Position& at = box.position;
    add(kind.weight, {2 * at[0] + box.size[0], 2 * at[1] + box.size[1]}, at,
        {at[0] + box.size[0], at[1] + box.size[1]});
    stop = stop == 0 ? kind.stop : stop;
    has_several_stops = has_several_stops || (kind.stop != 0 && kind.stop != stop);
}

Balancing::Balancing(const Instance& instance, const ContainerType& container)
    : room_(container.size),
      axes_(std::min(2, instance.dimensions)),
      balance_(instance.balance),
      axles_(container.axles),
      has_obstacles_(!container.obstacles.empty()),
      bays_(has_obstacles_ && is_needed() ? rules::bays_of(container) : std::vector<Region>{}) {
    if (instance.problem == Problem::strip_packing) {
        // A search may have given the strip an end.
        room_[open_axis(instance)] = open_side;
    }
}

Balancing::Shifts Balancing::shifts_along(std::size_t axis, const Mass& mass, bool is_mirrored,
                                          const Region* bay) const {
    const Volume own = mass.doubled_moments[axis];
    const Volume moment = is_mirrored ? 2 * mass.weight * (mass.low[axis] + mass.high[axis]) - own : own;
    const bool is_open = room_[axis] == open_side;
    // A shift along an open side would make the strip longer.
    Shifts shifts{0, 0, is_mirrored};
    if (bay != nullptr) {
        shifts.least = bay->position[axis] - mass.low[axis];
        shifts.most = bay->end(axis) - mass.high[axis];
        shifts =
            is_open ? Shifts{std::max<Volume>(shifts.least, 0), std::min<Volume>(shifts.most, 0), is_mirrored} : shifts;
    }
    const auto keep_within = [&](Volume least_moment, Volume most_moment) {
        shifts.least = std::max(shifts.least, ceiling_of(least_moment - moment, 2 * mass.weight));
        shifts.most = std::min(shifts.most, floor_of(most_moment - moment, 2 * mass.weight));
    };
    if (balance_) {
        const Volume middle = mass.weight * (is_open ? mass.high[axis] : room_[axis]);
        const Volume unit = power_of_ten(balance_->places);
        const Volume leeway = 2 * middle / unit * balance_->digits + 2 * middle % unit * balance_->digits / unit;
        keep_within(middle - leeway, middle + leeway);
    }
    if (axles_ && axis == 0) {
        const auto& [front, rear] = *axles_;
        const Volume span = rear.at - front.at;
        keep_within(2 * (mass.weight * rear.at - span * front.max_weight),
                    2 * (mass.weight * front.at + span * rear.max_weight));
    }
    return shifts;
}

Balancing::Shifts Balancing::best_shifts_along(std::size_t axis, const Mass& mass, const Region* bay) const {
    const Shifts plain = shifts_along(axis, mass, false, bay);
    if (plain.least <= plain.most || axis != 0 || !axles_ || mass.has_several_stops || bay == nullptr) {
        return plain;
    }
    const Shifts mirrored = shifts_along(axis, mass, true, bay);
    return mirrored.least - mirrored.most < plain.least - plain.most ? mirrored : plain;
}

Balancing::Move Balancing::move_within(const Region* bay, const Mass& mass) const {
    return {best_shifts_along(0, mass, bay), axes_ > 1 ? best_shifts_along(1, mass, bay) : Shifts{}};
}

Balancing::Move Balancing::best_move(const Mass& mass) const {
    const Region whole{{}, room_};
    Move best = move_within(has_obstacles_ ? nullptr : &whole, mass);
    const bool stands_clear = std::ranges::any_of(bays_, [&](const Region& bay) {
        return bay.position[0] <= mass.low[0] && bay.position[1] <= mass.low[1] && bay.end(0) >= mass.high[0] &&
               bay.end(1) >= mass.high[1];
    });
    for (auto bay = bays_.begin(); stands_clear && bay != bays_.end() && misfit_after(best, mass) > 0; ++bay) {
        const Move move = move_within(&*bay, mass);
        best = misfit_after(move, mass) < misfit_after(best, mass) ? move : best;
    }
    return best;
}

double Balancing::misfit_after(const Move& move, const Mass& mass) const {
    double misfit = 0;
    for (std::size_t axis = 0; axis < axes_; ++axis) {
        misfit += ratio_of(std::max<Volume>(0, move[axis].least - move[axis].most),
                           room_[axis] == open_side ? mass.high[axis] : room_[axis]);
    }
    return misfit;
}

double Balancing::misfit_of(const Mass& mass) const {
    return mass.weight > 0 ? misfit_after(best_move(mass), mass) : 0;
}

std::optional<double> Balancing::aim_along(std::size_t axis) const {
    const auto side = static_cast<double>(room_[axis]);
    if (axis >= axes_ || room_[axis] == open_side || (!balance_ && (axis > 0 || !axles_))) {
        return std::nullopt;
    }
    if (axis > 0 || !axles_) {
        return side / 2;
    }
    // Both axles reach their limits together.
    const auto& [front, rear] = *axles_;
    const double even = static_cast<double>(front.at) +
                        static_cast<double>(rear.at - front.at) *
                            ratio_of(rear.max_weight, std::max<Weight>(1, front.max_weight + rear.max_weight));
    const double leeway = side * (balance_ ? to_double(*balance_) / 2 : 0.5);
    return std::clamp(even, side / 2 - leeway, side / 2 + leeway);
}

void Balancing::move_into_place(const std::vector<Kind>& kinds, std::vector<Placement>& placements) const {
    const Mass mass = mass_of(kinds, placements);
    const Move move = mass.weight > 0 ? best_move(mass) : Move{};
    for (std::size_t axis = 0; axis < axes_ && mass.weight > 0; ++axis) {
        const Shifts shifts = move[axis];
        if (shifts.least > shifts.most) {
            continue;
        }
        const Length ends = mass.low[axis] + mass.high[axis];
        const Volume doubled_centre = mass.doubled_moments[axis] / mass.weight;
        const Volume to_middle = (room_[axis] - (shifts.is_mirrored ? 2 * ends - doubled_centre : doubled_centre)) / 2;
        const bool is_nearly_full = mass.high[axis] - mass.low[axis] >= room_[axis] - room_[axis] / 10;
        const auto shift = static_cast<Length>(std::clamp(is_nearly_full ? 0 : to_middle, shifts.least, shifts.most));
        for (Placement& box : placements) {
            box.position[axis] =
                shift + (shifts.is_mirrored ? ends - box.position[axis] - box.size[axis] : box.position[axis]);
        }
    }
}

void Balancing::move_near(const Mass& mass, const std::array<Length, 2>& wanted,
                          std::vector<Placement>& placements) const {
    const Move free{{{wanted[0], wanted[0]}, {wanted[1], wanted[1]}}};
    const Move move = mass.weight > 0 ? best_move(mass) : (has_obstacles_ ? Move{} : free);
    for (std::size_t axis = 0; axis < axes_; ++axis) {
        const Shifts shifts = move[axis];
        const Length ends = mass.low[axis] + mass.high[axis];
        const auto shift = static_cast<Length>(std::clamp<Volume>(wanted[axis], shifts.least, shifts.most));
        for (Placement& box : placements) {
            box.position[axis] =
                shift + (shifts.is_mirrored ? ends - box.position[axis] - box.size[axis] : box.position[axis]);
        }
    }
}

void Balancing::trim(const std::vector<Kind>& kinds, std::vector<Placement>& placements) const {
    if (!is_needed()) {
        return;
    }
    Mass mass;
    std::size_t kept = 0;
    for (std::size_t count = 1; count <= placements.size(); ++count) {
        mass.add(kinds[placements[count - 1].item], placements[count - 1]);
        kept = misfit_of(mass) == 0 ? count : kept;
    }
    placements.resize(kept);
}

}  // namespace packlab
