#include "solvers/auto/stacks/restacking.hpp"

#include <cmath>
#include <numeric>

namespace packlab::stacks {
namespace {

/// So that a shelf without waste is emptied now and then too.
constexpr double least_shelf_waste = 1e-4;

/// In sides of a typical piece.
constexpr double deepest_last_shelf = 25;

double log_uniform(double least, double most, Random& random) {
    return least * std::pow(most / least, random.unit());
}

}  // namespace

Restacking::Restacking(const bins::Fleet& fleet)
    : fleet_(fleet),
      along_(open_axis(fleet.instance)),
      width_(fleet.instance.containers.front().size[1 - along_]),
      typical_side_(std::sqrt(fleet.volume / static_cast<double>(fleet.count))),
      stock_(fleet.kinds, fleet.instance.containers.front().size),
      stacker_(fleet.kinds, stock_, along_, width_, typical_side_) {
    for (std::uint32_t kind = 0; kind < fleet.kinds.size(); ++kind) {
        const Size low = std::ranges::min(fleet.kinds[kind].turns, {}, [&](const Size& turn) {
            return std::pair(turn[1 - along_] > width_, turn[along_]);
        });
        by_depth_.push_back({{low[0], low[1]}, kind});
    }
    std::ranges::stable_sort(by_depth_, std::greater{}, [&](const Piece& piece) { return piece.size[along_]; });
}

void Restacking::start(const Bin& bin) {
    std::vector<Placement> placements = bin.placements;
    std::ranges::stable_sort(placements, {}, [&](const Placement& piece) { return piece.position[along_]; });
    shelves_.clear();
    Length start = 0;
    for (Placement& piece : placements) {
        if (shelves_.empty() || piece.position[along_] >= start + shelves_.back().depth) {
            shelves_.emplace_back();
            start = piece.position[along_];
        }
        piece.position[along_] -= start;
        shelves_.back().depth = std::max(shelves_.back().depth, piece.position[along_] + piece.size[along_]);
        shelves_.back().placements.push_back(piece);
    }
    length_ = std::accumulate(shelves_.begin(), shelves_.end(), Length{0},
                              [](Length sum, const Shelf& shelf) { return sum + shelf.depth; });
    count_left_ = 0;
}

Bin Restacking::bin() const {
    Bin bin;
    Length start = 0;
    for (const Shelf& shelf : shelves_) {
        for (const Placement& piece : shelf.placements) {
            bin.placements.emplace_back(piece).position[along_] += start;
        }
        start += shelf.depth;
    }
    return bin;
}

void Restacking::keep(Shelf shelf) {
    for (const Placement& piece : shelf.placements) {
        stock_.take(static_cast<std::uint32_t>(piece.item));
    }
    count_left_ -= std::ssize(shelf.placements);
    area_left_ -= area_in(shelf.placements);
    draft_length_ += shelf.depth;
    draft_.push_back(std::move(shelf));
}

/// The more a shelf wastes, the likelier it goes.
void Restacking::ruin(Random& random) {
    for (const Shelf& shelf : draft_) {
        for (const Placement& piece : shelf.placements) {
            stock_.put_back(static_cast<std::uint32_t>(piece.item));
        }
    }
    draft_.clear();
    draft_length_ = 0;
    count_left_ = fleet_.count;
    area_left_ = fleet_.volume;
    deepest_ = 0;
    std::vector<std::pair<double, std::size_t>> order;
    for (const Shelf& shelf : shelves_) {
        const double waste =
            1 - area_in(shelf.placements) / static_cast<double>(width_) / static_cast<double>(shelf.depth);
        order.emplace_back((waste + least_shelf_waste) * log_uniform(1, 30, random), order.size());
    }
    std::ranges::sort(order);
    const auto count = static_cast<double>(fleet_.count);
    const double ruined = attempts_ < 3 ? count : log_uniform(std::min(200.0, count / 3), count, random);
    for (const auto& [waste, index] : order) {
        if (static_cast<double>(count_left_ - std::ssize(shelves_[index].placements)) >= ruined) {
            keep(shelves_[index]);
        }
    }
}

/// The first is quick and plain.
void Restacking::begin_attempt(Random& random) {
    ruin(random);
    closings_left_ = 5;
    depths_tried_ = 0;
    if (++attempts_ > 1) {
        habits_.urgency = log_uniform(0.001, 0.03, random);
        habits_.width_weight = log_uniform(0.7, 6, random);
        usual_depth_ = log_uniform(3, 16, random);
        depths_to_try_ = static_cast<int>(std::min(static_cast<double>(2 * attempts_), log_uniform(6, 30, random)));
    }
}

/// Those that leave the costs of two shelves comparable.
void Restacking::vary_habits(Habits& habits, Random& random) const {
    habits.least_rest = log_uniform(0.4, 1.5, random);
    habits.tries = static_cast<int>(log_uniform(1, 4, random));
    habits.broad_stack = attempts_ > 1 && random.below(4) > 0 ? log_uniform(1, 5, random) : 0;
}

void Restacking::adopt_draft() {
    shelves_ = draft_;
    length_ = draft_length_;
}

/// The pieces that are left to the end are much alike, and fit best in one deep shelf, the widest first.
void Restacking::try_to_close(const Piece& first, Length least, Random& random, const Effort& effort) {
    Habits habits{.tolerance = log_uniform(0.01, 0.15, random), .width_weight = log_uniform(2, 30, random)};
    vary_habits(habits, random);
    const Length most = length_ - draft_length_;
    Shelf shelf{most - static_cast<Length>(0.4 * random.unit() * static_cast<double>(most - least))};
    stacker_.fill(shelf, first, habits, effort);
    const std::int64_t missing = count_left_ - std::ssize(shelf.placements);
    closings_left_ -= std::max<std::int64_t>(1, missing);
    if (missing == 0) {
        adopt_draft();
        length_ += shelves_.emplace_back(std::move(shelf)).depth;
    }
}

void Restacking::try_a_depth(const Piece& first, Length needed, Random& random, const Effort& effort) {
    const double usual = usual_depth_ * typical_side_ * (0.7 + 0.6 * random.unit());
    double depth = std::min(usual, static_cast<double>(needed) * (0.2 + 0.5 * random.unit()));
    if (attempts_ > 1 && random.unit() < 0.45) {
        depth = static_cast<double>(first.size[along_]) * (0.5 + 2.5 * random.unit());
    }
    Shelf shelf{std::clamp(static_cast<Length>(depth), first.size[along_], length_ - draft_length_)};
    habits_.tolerance = log_uniform(0.003, 0.015, random);
    vary_habits(habits_, random);
    if (const double cost = stacker_.fill(shelf, first, habits_, effort); depths_tried_ == 0 || cost < least_cost_) {
        least_cost_ = cost;
        best_shelf_ = std::move(shelf);
    }
    if (++depths_tried_ == depths_to_try_) {
        depths_tried_ = 0;
        closings_left_ = std::int64_t{6} * depths_to_try_;
        keep(std::move(best_shelf_));
        if (count_left_ == 0) {
            adopt_draft();
        }
    }
}

double Restacking::step(Random& random, const Effort& effort) {
    if (is_between_attempts()) {
        begin_attempt(random);
        return 1 + 0.05 * static_cast<double>(fleet_.count);
    }
    while (stock_.left_of(by_depth_[deepest_].kind) == 0) {
        ++deepest_;
    }
    const Piece& first = by_depth_[deepest_];
    const Length needed = std::max(static_cast<Length>(area_left_ / static_cast<double>(width_)), first.size[along_]);
    if (draft_length_ + needed > length_) {
        count_left_ = 0;
    } else if (closings_left_ > 0 && static_cast<double>(needed) < deepest_last_shelf * typical_side_) {
        try_to_close(first, needed, random, effort);
    } else {
        try_a_depth(first, needed, random, effort);
    }
    return 1 + stacker_.take_work();
}

}  // namespace packlab::stacks
