#include "solvers/auto/stowing/placer.hpp"

#include <algorithm>
#include <utility>

#include "model/handling.hpp"
#include "solvers/auto/stowing/judge.hpp"
#include "solvers/rules/stops.hpp"

namespace packlab::stowing {
namespace {

/// A smaller part of a box's weight is not followed further down.
constexpr double least_followed_share = 0.1;

constexpr double cost_of_crushing = 3;

/// Sides count as touching within this share of the longest side.
constexpr Length play_in_sides = 25;

}  // namespace

void Placer::start(Stow& stow, const std::vector<Stretch>& stretches, std::span<const std::uint32_t> articles) {
    stow_ = &stow;
    stretches_ = stretches;
    near_.clear();
    rising_.clear();
    work_ += std::ssize(stow.boxes) * std::ssize(articles);
    // A little more than is asked, since the areas are not exact; but full support leaves no room for that.
    support_ = std::min(1.0, std::max(usual_support, to_double(job_.instance.support)) + clear_margin);
    least_side_ = open_side;
    least_resting_ = INFINITY;
    for (const std::uint32_t article : articles) {
        for (const Size& turn : job_.articles[article].turns) {
            least_side_ = std::min({least_side_, turn[0], turn[1]});
            least_resting_ =
                std::min(least_resting_, support_ * static_cast<double>(turn[0]) * static_cast<double>(turn[1]));
        }
    }
    level_at(0);
    for (const Region& obstacle : job_.obstacles) {
        level_at(obstacle.end(2));
    }
    for (std::uint32_t index = 0; index < stow.boxes.size(); ++index) {
        const Box& box = stow.boxes[index];
        if (std::ranges::any_of(stretches,
                                [&](const Stretch& each) { return box.high[0] >= each[0] && box.low[0] <= each[1]; })) {
            near_.push_back(index);
            level_at(box.high[2]).tops.push_back(index);
        }
    }
}

Placer::Level& Placer::level_at(Length height) {
    auto place =
        std::ranges::lower_bound(rising_, height, {}, [&](std::uint32_t each) { return levels_[each].height; });
    if (place == rising_.end() || levels_[*place].height != height) {
        levels_.resize(std::max(levels_.size(), rising_.size() + 1));
        place = rising_.insert(place, static_cast<std::uint32_t>(rising_.size()));
        Level& level = levels_[*place];
        level.height = height;
        level.tops.clear();
        level.is_stale = true;
    }
    return levels_[*place];
}

double Placer::resting_area(const Level& level, const Rectangle& rectangle) const {
    const Box outline{{rectangle.low[0], rectangle.low[1], level.height}, {rectangle.high[0], rectangle.high[1]}};
    work_ += std::ssize(level.tops);
    double area = level.height == 0 ? outline.side(0) * outline.side(1) : area_on_obstacles(job_, outline);
    for (const std::uint32_t top : level.tops) {
        area += shared_area(outline, stow_->boxes[top]);
    }
    return area;
}

void Placer::carve(Level& level, const Box& box) {
    work_ += 1 + std::ssize(level.free);
    pieces_.clear();
    std::erase_if(level.free, [&](const Rectangle& each) {
        if (each.low[0] >= box.high[0] || each.high[0] <= box.low[0] || each.low[1] >= box.high[1] ||
            each.high[1] <= box.low[1]) {
            return false;
        }
        for (std::size_t axis = 0; axis < 2; ++axis) {
            if (box.low[axis] - each.low[axis] >= least_side_) {
                pieces_.emplace_back(each).high[axis] = box.low[axis];
            }
            if (each.high[axis] - box.high[axis] >= least_side_) {
                pieces_.emplace_back(each).low[axis] = box.high[axis];
            }
        }
        return true;
    });
    const auto holds = [](const Rectangle& outer, const Rectangle& inner) {
        return outer.low[0] <= inner.low[0] && outer.low[1] <= inner.low[1] && outer.high[0] >= inner.high[0] &&
               outer.high[1] >= inner.high[1];
    };
    for (auto piece = pieces_.begin(); piece != pieces_.end(); ++piece) {
        const auto holds_it = [&](const Rectangle& other) { return holds(other, *piece); };
        if (resting_area(level, *piece) >= least_resting_ && std::none_of(piece + 1, pieces_.end(), holds_it) &&
            std::ranges::none_of(level.free, holds_it)) {
            level.free.push_back(*piece);
        }
    }
}

void Placer::update(Level& level) {
    if (std::exchange(level.is_stale, false)) {
        level.seen = 0;
        level.free.clear();
        level.standing.clear();
        for (const auto& [from, to] : stretches_) {
            const Rectangle whole{{from, 0}, {to, job_.room[1]}};
            if (resting_area(level, whole) >= least_resting_) {
                level.free.push_back(whole);
            }
        }
        for (const Region& obstacle : job_.obstacles) {
            if (obstacle.position[2] <= level.height && obstacle.end(2) > level.height) {
                carve(level, box_of(obstacle));
            }
        }
    }
    // The newest boxes first: they tend to cover the tops, and then nothing is left to carve.
    for (std::size_t place = near_.size(); place-- > level.seen && !level.free.empty();) {
        if (const Box& box = stow_->boxes[near_[place]]; box.high[2] > level.height) {
            level.standing.push_back(near_[place]);
            carve(level, box);
        }
    }
    level.seen = near_.size();
}

/// Infinite if a stated limit is passed.
double Placer::harm_of(std::uint32_t below, double mass, double least) const {  // NOLINT(misc-no-recursion)
    const Box& box = stow_->boxes[below];
    const double limit = job_.articles[box.article].max_load;
    if (limit < 0 || (job_.has_weights && box.load + mass > limit)) {
        return INFINITY;
    }
    double harm = mass > 0 && box.load + mass > strength_of(job_, box) ? cost_of_crushing : 0;
    for (const auto& [next, share] : stow_->under(box)) {
        harm += share * mass > least ? harm_of(next, share * mass, least) : 0;
    }
    return harm;
}

void Placer::press(const Box& box, double mass, double least) {  // NOLINT(misc-no-recursion)
    for (const auto& [below, share] : stow_->under(box)) {
        stow_->boxes[below].load += share * mass;
        if (share * mass > least) {
            press(stow_->boxes[below], share * mass, least);
        }
    }
}

bool Placer::keeps_stops(const Box& box) const {
    const std::int32_t stop = job_.articles[box.article].stop;
    const auto blocks = [](const Box& first, const Box& later) {
        return shared_length(first, later, 1) > 0 &&
               ((later.low[0] > first.low[0] && shared_length(first, later, 2) > 0) ||
                (later.low[2] > first.low[2] && shared_length(first, later, 0) > 0));
    };
    return std::ranges::none_of(stow_->boxes, [&](const Box& other) {
        const std::int32_t theirs = job_.articles[other.article].stop;
        return (rules::leaves_before(stop, theirs) && blocks(box, other)) ||
               (rules::leaves_before(theirs, stop) && blocks(other, box));
    });
}

bool Placer::keeps_own_rules(const Level& level, const Box& box) const {
    const Article& article = job_.articles[box.article];
    const auto is_at_limit = [&](std::uint32_t top) {
        const Box& below = stow_->boxes[top];
        return below.article == box.article && below.layers >= article.max_layers && shared_area(box, below) > 0;
    };
    const auto is_in_the_way = [&](const Region& obstacle) {
        return shared_area(box, box_of(obstacle)) > 0 && shared_length(box, box_of(obstacle), 2) > 0;
    };
    return (article.max_layers == Kind::no_count || std::ranges::none_of(level.tops, is_at_limit)) &&
           std::ranges::none_of(job_.obstacles, is_in_the_way);
}

/// What it gains by its neighbours. A pallet's edges count as walls do, since a load should come up to them.
double Placer::company_of(const Box& box, const Taste& taste) const {
    const Length play = job_.longest_side / play_in_sides;
    double touching = 0;
    double flush = 0;
    for (std::size_t axis = 0; axis < 2; ++axis) {
        const double edges = (box.low[axis] <= play ? 1 : 0) + (job_.room[axis] - box.high[axis] <= play ? 1 : 0);
        touching += edges * box.side(1 - axis) * box.side(2);
    }
    for (const std::uint32_t index : beside_) {
        const Box& other = stow_->boxes[index];
        const Length along = shared_length(box, other, 0);
        const Length across = shared_length(box, other, 1);
        if (std::min(along, across) >= -play && std::max(along, across) > 0) {
            const auto edge = static_cast<double>(std::max(along, across));
            touching += edge * static_cast<double>(std::max<Length>(0, shared_length(box, other, 2)));
            flush += other.high[2] == box.high[2] ? edge : 0;
        }
    }
    return (taste.contact * touching / box.side(2) + taste.flush * flush) / (2 * (box.side(0) + box.side(1)));
}

void Placer::weigh(const Level& level, const Box& box, const Taste& taste, Random& random, Choice& best) {
    work_ += std::ssize(level.tops) + std::ssize(beside_);
    const double base = box.side(0) * box.side(1);
    double resting = level.height == 0 ? base : area_on_obstacles(job_, box);
    int bonds = 0;
    for (const std::uint32_t top : level.tops) {
        const double area = shared_area(box, stow_->boxes[top]);
        resting += area;
        bonds += area >= least_bond * base ? 1 : 0;
    }
    if (resting < support_ * base) {
        return;
    }
    const double excess = std::max(0.0, static_cast<double>(box.high[2]) - job_.level);
    double cost = (static_cast<double>(level.height) + taste.excess * excess) / job_.usual_height +
                  taste.overhang * (1 - resting / base) - (bonds > 1 ? taste.bond : 0) +
                  taste.front * box.middle(0) / static_cast<double>(job_.room[0]) +
                  taste.straying * straying_of(job_, box) + (box.side(1) > box.side(0) ? -taste.across : 0);
    if (cost - taste.contact - taste.flush >= best.cost) {
        return;
    }
    cost += taste.noise * random.unit() - company_of(box, taste);
    const double mass = job_.articles[box.article].mass;
    for (auto top = level.tops.begin(); top != level.tops.end() && cost < best.cost; ++top) {
        if (const double area = shared_area(box, stow_->boxes[*top]); area > 0) {
            cost += harm_of(*top, mass * area / resting, least_followed_share * mass);
        }
    }
    if (cost < best.cost && keeps_own_rules(level, box) && (!job_.has_stops || keeps_stops(box))) {
        best = {box, &level, cost};
    }
}

/// In its corners, and flush with the edges of the tops in it.
void Placer::try_rectangle(const Level& level, const Rectangle& free, const Size& size, const Taste& taste,
                           Random& random, Choice& best) {
    constexpr std::size_t most_places = 7;
    const Box outline{{free.low[0], free.low[1]}, {free.high[0], free.high[1]}};
    for (std::size_t axis = 0; axis < 2; ++axis) {
        places_[axis] = {free.low[axis]};
    }
    const auto add = [&](std::size_t axis, Length place) {
        place = std::clamp(place, free.low[axis], free.high[axis] - size[axis]);
        if (places_[axis].size() < most_places && std::ranges::count(places_[axis], place) == 0) {
            places_[axis].push_back(place);
        }
    };
    add(0, free.high[0]);
    add(1, free.high[1]);
    for (const std::uint32_t top : level.tops) {
        if (const Box& below = stow_->boxes[top]; shared_area(outline, below) > 0) {
            for (std::size_t axis = 0; axis < 2; ++axis) {
                add(axis, below.low[axis]);
                add(axis, below.high[axis] - size[axis]);
            }
        }
    }
    beside_.clear();
    const Length play = job_.longest_side / play_in_sides;
    std::ranges::copy_if(level.standing, std::back_inserter(beside_), [&](std::uint32_t index) {
        return std::min(shared_length(outline, stow_->boxes[index], 0),
                        shared_length(outline, stow_->boxes[index], 1)) >= -play;
    });
    for (const Length x : places_[0]) {
        for (const Length y : places_[1]) {
            weigh(level, {{x, y, level.height}, {x + size[0], y + size[1], level.height + size[2]}, article_}, taste,
                  random, best);
        }
    }
}

bool Placer::place(std::uint32_t article, const Taste& taste, Random& random) {
    const Article& own = job_.articles[article_ = article];
    const double most_gain = taste.contact + taste.flush + taste.bond + std::max(0.0, taste.across);
    Choice best;
    const std::span turns(own.turns);
    // It leaves its stated base only if it has no other place.
    for (const std::span<const Size> some : {turns.first(own.upright_turns), turns.subspan(own.upright_turns)}) {
        for (auto index = rising_.begin(); index != rising_.end() && !some.empty(); ++index) {
            Level& level = levels_[*index];
            if (static_cast<double>(level.height) / job_.usual_height - most_gain >= best.cost ||
                (own.floor_only && level.height > 0)) {
                break;
            }
            update(level);
            for (const Rectangle& free : level.free) {
                for (const Size& size : some) {
                    if (size[0] <= free.high[0] - free.low[0] && size[1] <= free.high[1] - free.low[1] &&
                        level.height + size[2] <= job_.room[2] &&
                        resting_area(level, free) >=
                            support_ * static_cast<double>(size[0]) * static_cast<double>(size[1])) {
                        try_rectangle(level, free, size, taste, random, best);
                    }
                }
            }
        }
        if (best.level != nullptr) {
            near_.push_back(static_cast<std::uint32_t>(stow_->boxes.size()));
            stow_->add(job_, best.box, best.level->tops);
            press(stow_->boxes.back(), own.mass, least_followed_share * own.mass);
            Level& top = level_at(best.box.high[2]);
            top.tops.push_back(near_.back());
            top.is_stale = true;
            return true;
        }
    }
    return false;
}

}  // namespace packlab::stowing
