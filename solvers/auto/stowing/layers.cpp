#include "solvers/auto/stowing/layers.hpp"

#include <algorithm>

#include "model/handling.hpp"
#include "solvers/auto/tables/pallet.hpp"
#include "solvers/rules/contacts.hpp"

namespace packlab::stowing {
namespace {

using Layer = std::vector<Placement>;

/// Of a layer under other articles.
constexpr double least_cover = 0.8;
constexpr Length most_in_a_layer = 150;
constexpr std::size_t most_patterns = 40;

void add_grid(Layer& layer, const Size& size, const std::array<Length, 2>& from, const std::array<Length, 2>& to) {
    for (Length x = from[0]; x + size[0] <= to[0]; x += size[0]) {
        for (Length y = from[1]; y + size[1] <= to[1]; y += size[1]) {
            layer.push_back({0, {x, y, 0}, size});
        }
    }
}

/// Two blocks side by side, and four around a middle, for each way to turn the first. Only those with enough boxes.
std::vector<Layer> patterns_of(const Article& article, const Size& room) {
    std::vector<Layer> patterns;
    const Size first = article.turns.front();
    const Size second{first[1], first[0], first[2]};
    const Size other = std::ranges::count(article.turns, second) > 0 ? second : first;
    for (const auto& [a, b] : {std::pair(first, other), std::pair(other, first)}) {
        for (Length x = 0; x <= room[0]; x += a[0]) {
            for (Length y = 0; y <= room[1]; y += a[1]) {
                // The second block is beside the first; the third is opposite it, and the fourth closes the ring.
                for (Length depth = 0; depth <= room[1]; depth += b[1]) {
                    Layer layer;
                    add_grid(layer, a, {0, 0}, {x, y});
                    add_grid(layer, b, {x, 0}, {room[0], depth});
                    const Length start = depth < y ? x : 0;
                    const Length split = std::max(start, room[0] - x);
                    add_grid(layer, a, {depth < y ? split : room[0], depth}, {room[0], room[1]});
                    add_grid(layer, b, {0, y}, {depth < y ? split : x, room[1]});
                    patterns.push_back(std::move(layer));
                }
            }
        }
    }
    return patterns;
}

/// By partitions into five blocks. Empty if the boxes may not turn on the floor.
Layer fullest_pattern(const Article& article, const Size& room) {
    constexpr std::int64_t most_steps = 50'000;
    const Size& size = article.turns.front();
    const tables::Pallet::Sides floor{room[0], room[1]};
    tables::Pallet pallet({size[0], size[1]}, floor);
    Layer layer;
    if (pallet.is_usable() && std::ranges::count(article.turns, Size{size[1], size[0], size[2]}) > 0) {
        pallet.improve(floor, tables::Pallet::Partition::five_blocks, most_steps, Effort({}));
        for (const auto& [at, sides] : pallet.layout(floor)) {
            layer.push_back({0, {at[0], at[1], 0}, {sides[0], sides[1], size[2]}});
        }
    }
    return layer;
}

/// In the middle of the deck, as it is and mirrored in each way.
void add_mirrored(const Layer& layer, const Size& room, std::vector<Layer>& all) {
    const Size extent = extent_of({0, layer});
    for (unsigned mirrors = 0; mirrors < 4; ++mirrors) {
        Layer own = layer;
        for (Placement& box : own) {
            for (std::size_t axis = 0; axis < 2; ++axis) {
                const Length place = box.position[axis];
                box.position[axis] = (room[axis] - extent[axis]) / 2 +
                                     (((mirrors >> axis) & 1U) != 0 ? extent[axis] - place - box.size[axis] : place);
            }
        }
        std::ranges::sort(own, {}, &Placement::position);
        if (std::ranges::count(all, own) == 0) {
            all.push_back(std::move(own));
        }
    }
}

/// The boxes of `upper` that rest well enough on `lower`, with a point for each that bridges and a little for its
/// support. The best come first.
std::vector<std::pair<double, Placement>> resting_on(const Layer& upper, const Layer& lower, double support) {
    std::vector<std::pair<double, Placement>> resting;
    for (const Placement& box : upper) {
        double share = lower.empty() ? 1 : 0;
        int bonds = 0;
        for (const Placement& below : lower) {
            const double own = ratio_of(Volume{rules::overlap_of(box, below, 0)} * rules::overlap_of(box, below, 1),
                                        Volume{box.size[0]} * box.size[1]);
            share += own;
            bonds += own >= least_bond ? 1 : 0;
        }
        if (share >= support) {
            resting.emplace_back((bonds > 1 ? 1 : 0) + share / 2, box);
        }
    }
    return resting;
}

class LayerStacker {
public:
    LayerStacker(const Job& job, const Bin& bin, std::size_t spared)
        : job_(job),
          bin_(bin),
          spared_(spared),
          support_(std::max(usual_support + clear_margin, to_double(job.instance.support))) {}

    void add(const Article& article) {
        const Size& size = article.turns.front();
        const bool is_alone = job_.articles.size() == 1;
        if (Volume{job_.room[0]} * job_.room[1] / (Volume{size[0]} * size[1]) > most_in_a_layer ||
            job_.room[0] / std::min(size[0], size[1]) + job_.room[1] / std::min(size[0], size[1]) >
                most_in_a_layer / 3 ||
            (!is_alone &&
             (article.max_load < INFINITY || article.floor_only || article.max_layers != Kind::no_count))) {
            return;
        }
        const std::vector<Layer> patterns = choices_for(article);
        const std::size_t each = patterns.empty() ? 0 : std::ranges::min(patterns, {}, &Layer::size).size();
        const double cover =
            static_cast<double>(each) * ratio_of(Volume{size[0]} * size[1], Volume{job_.room[0]} * job_.room[1]);
        if (each == 0 || (!is_alone && cover < least_cover)) {
            return;
        }
        for (auto left = static_cast<std::size_t>(article.count);
             left >= (is_alone ? 1 : each) && height_ + size[2] <= job_.room[2];) {
            Layer layer = best_of(patterns, std::min(left, each), left > each);
            if (layer.empty()) {
                return;
            }
            for (Placement& box : layer) {
                box.item = article.item;
                box.position[2] = height_;
            }
            placements.insert(placements.end(), layer.begin(), layer.end());
            left -= layer.size();
            height_ += size[2];
            last_ = std::move(layer);
        }
    }

    std::vector<Placement> placements;

private:
    /// The fullest patterns; the search's own lowest layer is among them.
    [[nodiscard]] std::vector<Layer> choices_for(const Article& article) const {
        std::vector<Layer> found = patterns_of(article, job_.room);
        std::ranges::copy_if(bin_.placements, std::back_inserter(found.emplace_back()), [&](const Placement& box) {
            return box.item == article.item && box.position[2] == 0 && box.size[2] == article.turns.front()[2];
        });
        found.push_back(fullest_pattern(article, job_.room));
        std::ranges::reverse(found);
        const std::size_t most = std::ranges::max(found, {}, &Layer::size).size();
        std::vector<Layer> choices;
        for (const Layer& layer : found) {
            if (layer.size() + spared_ == most && most > spared_ && choices.size() < 4 * most_patterns) {
                add_mirrored(layer, job_.room, choices);
            }
        }
        return choices;
    }

    /// So many boxes of one pattern, those nearest the middle. The lowest layer is chosen for the one that follows.
    [[nodiscard]] Layer best_of(const std::vector<Layer>& patterns, std::size_t count, bool has_next) const {
        const auto worth_of = [&](const Layer& upper, const Layer& lower, Layer* taken) {
            std::vector<std::pair<double, Placement>> resting = resting_on(upper, lower, support_);
            std::ranges::stable_sort(resting, {}, [&](const auto& each) {
                const Placement& box = each.second;
                return std::abs(2 * box.position[0] + box.size[0] - job_.room[0]) +
                       std::abs(2 * box.position[1] + box.size[1] - job_.room[1]);
            });
            double worth = resting.size() < count ? -1 : 0;
            for (std::size_t index = 0; worth >= 0 && index < count; ++index) {
                worth += resting[index].first;
                if (taken != nullptr) {
                    taken->push_back(resting[index].second);
                }
            }
            return worth;
        };
        Layer best;
        double most = 0;
        for (const Layer& pattern : patterns) {
            Layer taken;
            double worth = worth_of(pattern, last_, &taken);
            for (std::size_t next = 0; last_.empty() && has_next && next < std::min(patterns.size(), most_patterns);
                 ++next) {
                worth = std::max(worth, worth_of(patterns[next], pattern, nullptr));
            }
            if (worth > most) {
                most = worth;
                best = std::move(taken);
            }
        }
        return best;
    }

    const Job& job_;
    const Bin& bin_;
    std::size_t spared_;
    double support_;
    Layer last_;
    Length height_ = 0;
};

}  // namespace

std::vector<Placement> whole_layers(const Job& job, const Bin& bin, std::size_t spared) {
    std::vector<Article> articles = job.articles;
    std::ranges::stable_sort(articles, std::greater{}, [](const Article& each) { return each.mass / each.volume; });
    LayerStacker stacker(job, bin, spared);
    for (const Article& article : job.has_stops || !job.obstacles.empty() ? std::vector<Article>{} : articles) {
        stacker.add(article);
    }
    return stacker.placements;
}

}  // namespace packlab::stowing
