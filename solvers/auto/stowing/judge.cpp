#include "solvers/auto/stowing/judge.hpp"

#include <algorithm>
#include <cmath>

namespace packlab::stowing {
namespace {

/// What each fault costs. The unit is the height of the centre of gravity over its least; shares are of all boxes.
struct Prices {
    double top = 0;       ///< The load's height over its least.
    double altitude = 0;  ///< The mean of a high power of each box's top, which leads the search to a low one.
    double crushed = 0;
    double unbonded = 0;
    double overhang = 0;
    double tipping = 0;
    double loose = 0;
    double far = 0;
    double spread = 0;  ///< The mean distance from the front wall.
};

constexpr Prices on_a_pallet{.top = 1.6, .altitude = 0.3, .crushed = 4, .unbonded = 0.8, .overhang = 0.5, .tipping = 3};
constexpr Prices between_walls{
    .top = 0.1, .altitude = 0.05, .crushed = 4, .overhang = 0.5, .loose = 2, .far = 2, .spread = 0.2};

/// The box that tips first counts as this share of all.
constexpr double share_of_the_worst = 0.1;

constexpr double price_of_turning = 3;
constexpr double price_of_straying = 6;
constexpr double price_of_unsteady = 30;
constexpr double price_of_misfit = 20;

/// For a box without a place, or one that carries too much.
constexpr double price_of_fault = 0.3;

/// The tangent of the slope that a pallet should stand.
constexpr double wanted_slope = 0.45;

}  // namespace

/// How far the stack on this box falls short of the wanted slope. It passes the stack on to what is under the box.
double Judge::tipping_of(const Stow& stow, std::size_t index) {
    // Boxes that are bridged tip only together.
    constexpr double lever_left_by_a_bond = 0.4;
    const Box& box = stow.boxes[index];
    const Stack& stack = stacks_[index];
    const double rise = stack.moments[2] / stack.mass - static_cast<double>(box.low[2]);
    const double lever = box.is_bonded ? lever_left_by_a_bond : 1;
    double margin = INFINITY;
    for (std::size_t axis = 0; axis < 2; ++axis) {
        const double centre = stack.moments[axis] / stack.mass;
        Length low = box.contacts > 0 ? box.high[axis] : box.low[axis];
        Length high = box.contacts > 0 ? box.low[axis] : box.high[axis];
        const auto middle_on = [&](const Box& below) {
            return static_cast<double>(std::max(box.low[axis], below.low[axis]) +
                                       std::min(box.high[axis], below.high[axis])) /
                   2;
        };
        double middle = 0;
        for (const auto& [below, share] : stow.under(box)) {
            low = std::min(low, std::max(box.low[axis], stow.boxes[below].low[axis]));
            high = std::max(high, std::min(box.high[axis], stow.boxes[below].high[axis]));
            middle += share * middle_on(stow.boxes[below]);
        }
        margin = std::min({margin, centre - static_cast<double>(low), static_cast<double>(high) - centre});
        for (const auto& [below, share] : stow.under(box)) {
            stacks_[below].moments[axis] +=
                share * stack.mass * (middle_on(stow.boxes[below]) + lever * (centre - middle));
        }
    }
    for (const auto& [below, share] : stow.under(box)) {
        stacks_[below].moments[2] += share * stack.mass * (static_cast<double>(box.low[2]) + lever * rise);
    }
    return std::clamp(1 - margin / rise / wanted_slope, 0.0, 2.0);
}

/// From the top down. Returns the cost of crushing and tipping.
double Judge::pass_loads(Stow& stow, Verdict& verdict) {
    const Prices& prices = job_.is_pallet ? on_a_pallet : between_walls;
    stacks_.assign(stow.boxes.size(), {});
    double cost = 0;
    double faults = 0;
    double worst_tipping = 0;
    for (std::size_t index = stow.boxes.size(); index-- > 0;) {
        Box& box = stow.boxes[index];
        Stack& stack = stacks_[index];
        const Article& article = job_.articles[box.article];
        box.load = stack.mass;
        // Without any weights, the masses are volumes, and only a limit of 0 counts.
        if (stack.is_covered &&
            (article.max_load < 0 || (job_.has_weights && !rules::can_take(article.max_load, box.load)))) {
            ++faults;
        }
        if (const double strength = strength_of(job_, box); box.load > strength && strength > 0) {
            cost += prices.crushed * std::min(3.0, 0.5 + box.load / strength / 2);
        }
        stack.mass += article.mass;
        for (const auto& [below, share] : stow.under(box)) {
            stacks_[below].mass += share * stack.mass;
            stacks_[below].is_covered = true;
        }
        if (job_.is_pallet && stack.mass > 0) {
            for (std::size_t axis = 0; axis < 3; ++axis) {
                stack.moments[axis] += article.mass * box.middle(axis);
            }
            const double tipping = tipping_of(stow, index);
            cost += prices.tipping * tipping * tipping;
            worst_tipping = std::max(worst_tipping, tipping);
        }
    }
    verdict.is_valid = verdict.is_valid && faults == 0;
    return cost / static_cast<double>(job_.boxes) + price_of_fault * faults +
           share_of_the_worst * prices.tipping * worst_tipping * worst_tipping;
}

/// The boxes that can be loaded only after others that reach far towards the door.
double Judge::stretching_of(const Stow& stow) {
    constexpr double share_of_reach = 0.8;
    reaches_.clear();
    double count = 0;
    for (const Box& box : stow.boxes) {
        Length reach = box.high[0];
        for (const Contact& contact : stow.under(box)) {
            reach = std::max(reach, reaches_[contact.below]);
        }
        reaches_.push_back(reach);
        count += static_cast<double>(reach - box.high[0]) > share_of_reach * static_cast<double>(job_.reach) ? 1 : 0;
    }
    return count;
}

double Judge::misfit_of(const Stow& stow) const {
    Mass mass;
    for (const Box& box : stow.boxes) {
        mass.add(job_.articles[box.article].weight, {box.low[0] + box.high[0], box.low[1] + box.high[1]}, box.low,
                 box.high);
    }
    mass.has_several_stops = job_.has_stops;
    return job_.balancing.misfit_of(mass);
}

Verdict Judge::operator()(Stow& stow) {
    const Prices& prices = job_.is_pallet ? on_a_pallet : between_walls;
    Verdict verdict{0, stow.waiting.empty(), true, stow.waiting.empty()};
    double moment = 0;
    double top = 0;
    double each = job_.is_pallet ? 0 : prices.far * stretching_of(stow);
    double raised = 0;
    double unbonded = 0;
    for (const Box& box : stow.boxes) {
        const Article& article = job_.articles[box.article];
        const double height = static_cast<double>(box.high[2]) / job_.level;
        const bool is_turned = article.stated_height != 0 && box.high[2] - box.low[2] != article.stated_height;
        moment += article.mass * box.middle(2);
        top = std::max(top, height);
        raised += box.low[2] > 0 ? 1 : 0;
        unbonded += box.low[2] > 0 && !box.is_bonded ? 1 : 0;
        each += prices.altitude * height * height * height + prices.overhang * (1 - box.support) +
                (box.is_loose ? prices.loose : 0) + (is_turned ? price_of_turning : 0) +
                prices.spread * box.middle(0) / static_cast<double>(job_.room[0]) +
                price_of_straying * straying_of(job_, box);
        if (box.support < usual_support) {
            each += price_of_unsteady * (1 + usual_support - box.support);
            verdict.is_steady = false;
        }
        verdict.is_ideal = verdict.is_ideal && box.low[2] == 0 && !box.is_loose && !is_turned && !job_.has_stops;
    }
    for (const std::uint32_t waiting : stow.waiting) {
        moment += job_.articles[waiting].mass * std::max(top, 1.0) * job_.level;
        each += price_of_unsteady;
    }
    verdict.cost = moment / job_.least_moment + prices.top * top + each / static_cast<double>(job_.boxes) +
                   prices.unbonded * unbonded / std::max(raised, 1.0) + pass_loads(stow, verdict) +
                   price_of_fault * static_cast<double>(stow.waiting.size());
    if (const double misfit = job_.balancing.is_needed() ? misfit_of(stow) : 0; misfit > 0) {
        verdict.cost += price_of_fault + price_of_misfit * misfit;
        verdict.is_valid = false;
    }
    verdict.is_ideal = verdict.is_ideal && verdict.is_valid;
    return verdict;
}

}  // namespace packlab::stowing
