#include "solvers/auto/fitting/size_index.hpp"

#include <algorithm>
#include <bit>

#include "solvers/rules/tolerances.hpp"

namespace packlab::fitting {

struct SizeIndex::Query {
    const Size& exact_room;
    Weight allowance;
    Sides room{};
    Sides per_side{};
    Sides credits{};
    Sides long_gaps{};
    float weight = 0;
    float best = 0;
    float slack = 1.004F;  ///< A branch must promise that much more than the best.
    const Point* found = nullptr;

    /// It never falls as a side grows, so a branch's longest sides bound it.
    [[nodiscard]] float score_of(const Sides& sides) const {
        float score = 1;
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const float side = std::min(sides[axis], room[axis]);
            score *= (side + credits[axis] * std::max(0.0F, long_gaps[axis] - side)) * per_side[axis];
        }
        return score;
    }

    [[nodiscard]] bool takes(const Sides& sides) const {
        return (int{sides[0] <= room[0]} & int{sides[1] <= room[1]} & int{sides[2] <= room[2]}) != 0;
    }

    [[nodiscard]] float promise_of(const Bounds& bounds) const {
        return takes(bounds.least) && bounds.lightest <= weight ? score_of(bounds.most) + tiny_score : 0;
    }
};

SizeIndex::SizeIndex(const std::vector<Kind>& kinds, const Batch& batch, const Effort& effort)
    : kinds_(kinds), batch_(batch) {
    constexpr Length longest_exact = 1 << 24;
    Sides spread{};
    for (std::size_t index = batch.first; index < kinds.size(); index += batch.stride) {
        const Kind& kind = kinds[index];
        const auto place = static_cast<std::uint32_t>(left_.size());
        left_.push_back(static_cast<std::int32_t>(kind.count));
        weights_.push_back(kind.weight);
        for (std::uint32_t turn = 0; turn < kind.turns.size(); ++turn) {
            Point& point = points_.emplace_back(Point{{}, 8 * place + turn});
            for (std::size_t axis = 0; axis < 3; ++axis) {
                const Length side = kind.turns[turn][axis];
                point.sides[axis] = static_cast<float>(side);
                spread[axis] = std::max(spread[axis], point.sides[axis] - 1);
                are_floats_exact_ = are_floats_exact_ && side < longest_exact;
            }
        }
    }
    weights_.resize(std::ranges::any_of(weights_, [](Weight weight) { return weight > 0; }) ? weights_.size() : 0);
    nodes_.resize(2 * std::bit_ceil(points_.size() / leaf_size + 1));
    if (!build(1, 0, points_.size(), spread, effort)) {
        nodes_[1] = {};
    }
}

SizeIndex::Match SizeIndex::match_of(const Point& point) const {
    const std::uint32_t kind = batch_.first + point.turn / 8 * batch_.stride;
    return {kind, kinds_[kind].turns[point.turn % 8]};
}

/// Like std::nth_element, without branches. No two keys are equal, so the two sides do not depend on the method.
void SizeIndex::select(std::span<Point> points, std::size_t place, std::size_t axis) {
    const auto key_of = [axis](const Point& point) {
        return std::uint64_t{std::bit_cast<std::uint32_t>(point.sides[axis])} << 32U | point.turn;
    };
    for (int rounds_left = 64; place > 0 && place < points.size(); --rounds_left) {
        if (points.size() < 3 || rounds_left == 0) {
            std::ranges::sort(points, {}, key_of);
            return;
        }
        std::array samples{key_of(points[points.size() / 6]), key_of(points[points.size() / 2]),
                           key_of(points[points.size() * 5 / 6])};
        std::ranges::sort(samples);
        std::size_t lower = 0;
        for (Point& point : points) {
            const Point own = point;
            point = points[lower];
            points[lower] = own;
            lower += key_of(own) < samples[1] ? 1 : 0;
        }
        points = place < lower ? points.first(lower) : points.subspan(lower);
        place -= place < lower ? 0 : lower;
    }
}

bool SizeIndex::build(std::size_t node, std::size_t first, std::size_t end, const Sides& spread, const Effort& effort) {
    constexpr std::size_t points_between_clocks = 20'000;
    if (end - first <= leaf_size) {
        bound_leaf(node, first, end);
        return true;
    }
    if (end - first > points_between_clocks && effort.is_out_of_time()) {
        return false;
    }
    const auto axis = static_cast<std::size_t>(std::ranges::max_element(spread) - spread.begin());
    const std::size_t middle = (first + end) / 2;
    select(std::span(points_).subspan(first, end - first), middle - first, axis);
    Sides half = spread;
    half[axis] /= 2;
    const bool is_whole =
        build(2 * node, first, middle, half, effort) && build(2 * node + 1, middle, end, half, effort);
    bound_branch(node);
    return is_whole;
}

void SizeIndex::bound_leaf(std::size_t node, std::size_t first, std::size_t end) {
    Bounds bounds;
    for (std::size_t index = first; index < end; ++index) {
        Point& point = points_[index];
        if (point.sides[0] == INFINITY || left_[point.turn / 8] == 0) {
            point.sides[0] = INFINITY;
            continue;
        }
        for (std::size_t axis = 0; axis < 3; ++axis) {
            bounds.least[axis] = std::min(bounds.least[axis], point.sides[axis]);
            bounds.most[axis] = std::max(bounds.most[axis], point.sides[axis]);
        }
        bounds.lightest =
            std::min(bounds.lightest, weights_.empty() ? 0 : static_cast<float>(weights_[point.turn / 8]));
    }
    nodes_[node] = bounds;
}

void SizeIndex::bound_branch(std::size_t node) {
    const Bounds& a = nodes_[2 * node];
    const Bounds& b = nodes_[2 * node + 1];
    for (std::size_t axis = 0; axis < 3; ++axis) {
        nodes_[node].least[axis] = std::min(a.least[axis], b.least[axis]);
        nodes_[node].most[axis] = std::max(a.most[axis], b.most[axis]);
    }
    nodes_[node].lightest = std::min(a.lightest, b.lightest);
}

/// Both searches return whether the node's bounds have changed.
bool SizeIndex::search_leaf(std::size_t node, std::size_t first, std::size_t end, Query& query) {
    bool has_stale = false;
    const Point* found = nullptr;
    for (const Point* point = points_.data() + first; point != points_.data() + end; ++point) {
        if (!query.takes(point->sides)) {
            continue;
        }
        const std::uint32_t kind = point->turn / 8;
        const float score = query.score_of(point->sides) + tiny_score;
        if (left_[kind] == 0) {
            has_stale = true;
        } else if ((score > query.best || (score == query.best && found != nullptr && point->turn < found->turn)) &&
                   (weights_.empty() || weights_[kind] <= query.allowance) &&
                   (are_floats_exact_ || fits_within(match_of(*point).size, query.exact_room))) {
            query.best = score;
            query.found = found = point;
        }
    }
    if (has_stale) {
        bound_leaf(node, first, end);
    }
    return has_stale;
}

bool SizeIndex::search(std::size_t node, std::size_t first, std::size_t end, Query& query) {
    if (end - first <= leaf_size) {
        return search_leaf(node, first, end, query);
    }
    const std::array ends{first, (first + end) / 2, end};
    const std::array promises{query.promise_of(nodes_[2 * node]), query.promise_of(nodes_[2 * node + 1])};
    const std::size_t better = promises[1] > promises[0] ? 1 : 0;
    bool has_changed = false;
    for (const std::size_t child : {better, 1 - better}) {
        if (promises[child] > query.best * query.slack) {
            has_changed = search(2 * node + child, ends[child], ends[child + 1], query) || has_changed;
        }
    }
    if (has_changed) {
        bound_branch(node);
    }
    return has_changed;
}

std::optional<SizeIndex::Match> SizeIndex::best_for(const Size& room, Weight allowance,
                                                    const std::array<Leftover, 3>& leftovers) {
    Query query{.exact_room = room, .allowance = allowance, .weight = static_cast<float>(allowance)};
    for (std::size_t axis = 0; axis < 3; ++axis) {
        query.room[axis] = static_cast<float>(room[axis]);
        query.per_side[axis] = 1 / query.room[axis];
        query.credits[axis] = leftovers[axis].credit;
        query.long_gaps[axis] = query.room[axis] - leftovers[axis].useless;
    }
    if (query.promise_of(nodes_[1]) > 0) {
        search(1, 0, points_.size(), query);
    }
    return query.found != nullptr ? std::optional(match_of(*query.found)) : std::nullopt;
}

}  // namespace packlab::fitting
