#include "solvers/auto/skyline/skyline.hpp"

#include <bit>
#include <cmath>
#include <numeric>
#include <utility>

namespace packlab::skyline {

Skyline::Skyline(const std::vector<Kind>& kinds, const ContainerType& strip, std::size_t axis)
    : kinds_(kinds), axis_(axis), width_(strip.size[1 - axis]) {
    for (std::uint32_t index = 0; index < kinds.size(); ++index) {
        const Kind& kind = kinds[index];
        for (const Size& turn : kind.turns) {
            unit_ = std::gcd(unit_, turn[axis]);
        }
        turns_ = std::max(turns_, kind.turns.size());
        order_.insert(order_.end(), kind.count, index);
        area_ += kind.volume * static_cast<double>(kind.count);
        // A long piece is harder to place than its area says.
        const auto longest = static_cast<double>(std::ranges::max(kind.turns.front()));
        all_costs_ += costs_.emplace_back(kind.volume + 0.3 * longest * longest) * static_cast<double>(kind.count);
    }
}

/// The large pieces first, by one side or the other.
void Skyline::restart(Random& random) {
    constexpr double builds_for_each_piece = 300;
    const double bias = random.unit();
    std::vector<std::pair<double, std::uint32_t>> ranked;
    ranked.reserve(order_.size());
    for (const std::uint32_t kind : order_) {
        const Size& turn = kinds_[kind].turns.front();
        const double size = bias * static_cast<double>(turn[0]) + (1 - bias) * static_cast<double>(turn[1]);
        ranked.emplace_back(-size * (1 + 0.1 * random.unit()), kind);
    }
    std::ranges::sort(ranked);
    std::ranges::transform(ranked, order_.begin(), &std::pair<double, std::uint32_t>::second);
    for (std::size_t side = 0; side < 2; ++side) {
        std::vector<Length> sides(order_.size() * turns_);
        for (std::size_t slot = 0; slot < sides.size(); ++slot) {
            const std::vector<Size>& turns = kinds_[order_[slot / turns_]].turns;
            sides[slot] = slot % turns_ < turns.size() ? turns[slot % turns_][side == 0 ? 1 - axis_ : axis_] : 0;
        }
        sides_[side].assign(sides);
    }
    builds_left_ = builds_for_each_piece * static_cast<double>(order_.size());
    cost_ = build(INFINITY, nullptr);
}

void Skyline::swap(std::size_t first, std::size_t second) {
    std::swap(order_[first], order_[second]);
    for (std::size_t turn = 0; turn < turns_; ++turn) {
        sides_[0].swap(first * turns_ + turn, second * turns_ + turn);
        sides_[1].swap(first * turns_ + turn, second * turns_ + turn);
    }
}

/// Of the waiting pieces; there must be one.
Length Skyline::least_side(std::size_t side) {
    for (std::size_t& rank = least_ranks_[side];; ++rank) {
        const std::uint64_t* const set = sides_[side].up_to(rank);
        for (std::size_t word = 0; word < waiting_.size(); ++word) {
            if ((set[word] & waiting_[word]) != 0) {
                return sides_[side].length_at(rank);
            }
        }
    }
}

/// A slot, or SIZE_MAX. `left` and `right` are how far the gap's neighbours rise above it.
std::size_t Skyline::best_for(const Segment& gap, Length left, Length right) const {
    const Length room = goal_ - gap.height;
    const auto& [widths, heights] = sides_;
    const auto [narrow, narrower] = widths.around(gap.width);
    const auto [low, lower] = heights.around(room);
    const auto first = heights.around(std::max(left, right));
    const auto second = heights.around(std::min(left, right));
    const std::uint64_t* const leaves_width = widths.up_to(widths.rank_of(gap.width - narrowest_));
    const std::uint64_t* const leaves_height = heights.up_to(heights.rank_of(room - lowest_));
    std::size_t best = SIZE_MAX;
    std::size_t best_class = SIZE_MAX;
    for (std::size_t word = 0; word < waiting_.size() && best_class > 0; ++word) {
        const std::uint64_t fitting = waiting_[word] & narrow[word] & low[word];
        const std::uint64_t at_top = ~lower[word];
        const std::uint64_t sparing = fitting & (leaves_height[word] | at_top);
        const std::uint64_t filling = sparing & ~narrower[word];
        const std::uint64_t roomy = sparing & leaves_width[word];
        const std::uint64_t flush = first[0][word] & ~first[1][word];
        const std::array classes{filling & flush, filling & second[0][word] & ~second[1][word],
                                 filling,         roomy & (flush | at_top),
                                 roomy,           fitting & ~narrower[word],
                                 fitting};
        for (std::size_t rank = 0; fitting != 0 && rank < std::min(best_class, classes.size()); ++rank) {
            if (classes[rank] != 0) {
                best = 64 * word + static_cast<std::size_t>(std::countr_zero(classes[rank]));
                best_class = rank;
            }
        }
    }
    return best;
}

void Skyline::raise(std::size_t index, Length width, Length height, bool is_at_left) {
    const Segment gap = segments_[index];
    if (width < gap.width) {
        const Length first = is_at_left ? width : gap.width - width;
        segments_[index].width = first;
        segments_.insert(segments_.begin() + static_cast<std::ptrdiff_t>(index) + 1,
                         {gap.start + first, gap.width - first, gap.height});
        index += is_at_left ? 0 : 1;
    }
    segments_[index].height += height;
    for (const std::size_t later : {index + 1, index}) {
        if (later > 0 && later < segments_.size() && segments_[later].height == segments_[later - 1].height) {
            segments_[later - 1].width += segments_[later].width;
            segments_.erase(segments_.begin() + static_cast<std::ptrdiff_t>(later));
        }
    }
}

double Skyline::build(double most_cost, std::vector<Placement>* layout) {
    waiting_.assign(order_.size() * turns_ / 64 + 1, UINT64_MAX);
    segments_.assign(1, {0, width_, 0});
    least_ranks_ = {};
    double cost = all_costs_;
    double lacking = area_ - static_cast<double>(width_) * static_cast<double>(goal_);
    const double work_of_a_gap = 0.035 + 0.003 * static_cast<double>(waiting_.size());
    for (std::size_t left_out = order_.size(); left_out > 0; work += work_of_a_gap) {
        const auto index =
            static_cast<std::size_t>(std::ranges::min_element(segments_, {}, &Segment::height) - segments_.begin());
        const Segment gap = segments_[index];
        if (gap.height == goal_ || lacking > most_cost) {
            return std::max(1.0, cost);
        }
        const Length left = (index > 0 ? segments_[index - 1].height : goal_) - gap.height;
        const Length right = (index + 1 < segments_.size() ? segments_[index + 1].height : goal_) - gap.height;
        narrowest_ = least_side(0);
        lowest_ = least_side(1);
        const std::size_t slot = best_for(gap, left, right);
        if (slot == SIZE_MAX) {
            lacking += static_cast<double>(gap.width) * static_cast<double>(std::min(left, right));
            raise(index, gap.width, std::min(left, right), true);
            continue;
        }
        const std::size_t piece = turns_ > 1 ? slot / 2 : slot;
        waiting_[slot / 64] &= ~(std::uint64_t{turns_ > 1 ? 3U : 1U} << (piece * turns_ % 64));
        const Length width = sides_[0].side_of(slot);
        const Length height = sides_[1].side_of(slot);
        if (layout != nullptr) {
            Placement& placed = layout->emplace_back(Placement{order_[piece], {}, {1, 1, 1}});
            placed.position[1 - axis_] = gap.start + (left >= right ? 0 : gap.width - width);
            placed.position[axis_] = gap.height;
            placed.size[1 - axis_] = width;
            placed.size[axis_] = height;
        }
        raise(index, width, height, left >= right);
        cost -= costs_[order_[piece]];
        --left_out;
    }
    return 0;
}

std::optional<std::vector<Placement>> Skyline::search(Length length, double more_work, Random& random,
                                                      const Effort& effort) {
    constexpr double temperature = 0.25;  // In mean pieces.
    const auto count = static_cast<std::uint32_t>(order_.size());
    const double end = work + more_work;
    if (const Length goal = (length - 1) / unit_ * unit_; std::exchange(goal_, goal) != goal) {
        cost_ = builds_left_ > 0 ? build(INFINITY, nullptr) : INFINITY;
    }
    for (int builds = 0; cost_ > 0 && work < end && (++builds % 16 != 0 || !effort.is_out_of_time()); work += 0.2) {
        if (--builds_left_ <= 0) {
            restart(random);
            continue;
        }
        const std::uint32_t first = random.below(count);
        const std::uint32_t second = random.below(count);
        swap(first, second);
        const double allowed = cost_ - temperature * area_ / count * std::log(1 - random.unit());
        if (const double cost = build(allowed, nullptr); cost <= allowed) {
            cost_ = cost;
        } else {
            swap(first, second);
        }
    }
    if (cost_ > 0) {
        return std::nullopt;
    }
    std::vector<Placement> layout;
    build(INFINITY, &layout);
    return layout;
}

}  // namespace packlab::skyline
