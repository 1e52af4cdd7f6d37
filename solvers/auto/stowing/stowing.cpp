#include "solvers/auto/stowing/stowing.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/auto/stowing/layers.hpp"
#include "solvers/auto/stowing/placer.hpp"
#include "solvers/auto/stowing/shifting.hpp"
#include "solvers/rules/cargo_rules.hpp"
#include "solvers/rules/obstacles.hpp"
#include "solvers/rules/support.hpp"

namespace packlab::stowing {
namespace {

// The work is counted in boxes placed. Without a time limit it is about a second's, also by the placer's own count.
constexpr double placings_per_cubed_box = 30;
constexpr double placings_per_box_on_the_floor = 300;
constexpr double most_placings_untimed = 4e5;
constexpr double most_work_untimed = 1e8;

constexpr double share_for_building = 0.15;
constexpr std::size_t most_kept = 32;
constexpr double boxes_in_the_pool = 800;

/// The cost that a move may add, for one box; and the share of that which is left at the end.
constexpr double first_heat = 0.8;
constexpr double cooling = 0.07;

/// Each part of a taste is drawn from 0 up to this.
constexpr Taste strongest_taste{.contact = 2,
                                .flush = 2,
                                .bond = 1,
                                .overhang = 3,
                                .excess = 1,
                                .front = 1,
                                .across = 0.2,
                                .noise = 0.8,
                                .straying = 80};

// The chances that a move takes a box with a fault, or else a high one; that it takes the box's neighbours too; and
// that it also takes the highest.
constexpr double chance_of_faulty = 0.3;
constexpr double chance_of_high = 0.3;
constexpr double chance_of_neighbours = 0.5;
constexpr double chance_of_highest_on_a_pallet = 0.35;
constexpr double chance_of_highest_between_walls = 0.1;

/// The order of the articles, and the taste that places them.
struct Recipe {
    std::vector<double> ranks;  ///< The highest goes first.
    Taste taste;
};

struct Candidate {
    Stow stow;
    Verdict verdict;
    Recipe recipe;
};

class Stower {
public:
    Stower(const Job& job, std::uint64_t seed, const Effort& effort)
        : job_(job), judge_(job), placer_(job), random_(seed, 0, 7), effort_(effort), seconds_(effort.seconds_left()) {
        most_placings_ = placings_per_cubed_box * std::pow(static_cast<double>(job.boxes), 3);
        most_placings_ = seconds_ ? most_placings_ : std::min(most_placings_, most_placings_untimed);
    }

    void offer(Stow stow) {
        const Verdict verdict = judge_(stow);
        note(stow, verdict);
        pool_.push_back({std::move(stow), verdict});
    }

    /// Builds many stows on the bases, and then anneals ever fewer of the best.
    void search(const std::vector<Stow>& bases) {
        build(bases, share_for_building);
        const auto first_size = static_cast<std::size_t>(
            std::clamp(boxes_in_the_pool / static_cast<double>(job_.boxes), 1.0, 1.0 * most_kept));
        const double stages = std::floor(std::log2(first_size)) + 1;
        std::size_t size = first_size;
        for (double stage = 0; stage < stages && !is_done(); ++stage, size /= 2) {
            std::ranges::stable_sort(pool_, {}, [](const Candidate& each) { return each.verdict.cost; });
            pool_.resize(std::min(pool_.size(), size));
            while (progress() < share_for_building + (1 - share_for_building) * (stage + 1) / stages && !is_done()) {
                const double heat = first_heat / static_cast<double>(job_.boxes) * std::pow(cooling, progress());
                for (Candidate& each : pool_) {
                    move(each, heat);
                }
            }
        }
    }

    std::optional<Candidate> best;

private:
    [[nodiscard]] double progress() const {
        return std::max(placings_ < most_placings_ ? placings_ / most_placings_ : 1,
                        seconds_ ? 1 - effort_.seconds_left().value_or(0) / *seconds_
                                 : static_cast<double>(placer_.work()) / most_work_untimed);
    }

    [[nodiscard]] bool is_done() const { return progress() >= 1 || effort_.is_out_of_time(); }

    double between(double low, double high) { return low + (high - low) * random_.unit(); }

    void note(const Stow& stow, const Verdict& verdict) {
        if (verdict.is_valid && (!best || verdict.cost < best->verdict.cost)) {
            best = {stow, verdict};
            // It then only looks for a tidier floor.
            most_placings_ = verdict.is_ideal
                                 ? std::min(most_placings_, placings_ + placings_per_box_on_the_floor *
                                                                            static_cast<double>(job_.boxes - 1))
                                 : most_placings_;
        }
    }

    /// Dense and wide boxes first, and those that carry little last.
    Recipe any_recipe() {
        const Taste& most = strongest_taste;
        Recipe recipe{
            .taste = {.contact = between(0, most.contact),
                      .flush = between(0, most.flush),
                      .bond = job_.is_pallet ? between(0, most.bond) : 0,
                      .overhang = between(0, most.overhang),
                      .excess = between(0, most.excess),
                      .front = job_.is_pallet ? between(-most.front, most.front) / 10 : between(0, most.front),
                      .across = between(-most.across, most.across),
                      .noise = between(0, most.noise),
                      .straying = between(0, most.straying)}};
        const double stop = job_.has_stops && random_.below(2) == 0 ? between(0, 10) : 0;
        const double density = between(0, 1.5);
        const double base = between(0, 1.5);
        const double height = between(0, 1);
        const double noise = between(0, 2);
        for (const Article& article : job_.articles) {
            const auto own_height = static_cast<double>(article.turns.front()[2]);
            recipe.ranks.push_back(density * std::log(article.mass / article.volume + tiny) +
                                   base * std::log(article.volume / own_height) + height * std::log(own_height) +
                                   stop * article.stop + (article.floor_only ? between(0, 8) : 0) +
                                   noise * random_.unit() - (article.max_load < article.mass ? between(0, 6) : 0));
        }
        return recipe;
    }

    /// False if it gave up, with more than `most_waiting` boxes that have no place.
    bool fill(Stow& stow, const Recipe& recipe, double jitter, std::size_t most_waiting) {
        order_.clear();
        for (const std::uint32_t article : stow.waiting) {
            order_.emplace_back(-recipe.ranks[article] - jitter * random_.unit(), article);
        }
        std::ranges::sort(order_);
        placer_.start(stow, stretches_, stow.waiting);
        stow.waiting.clear();
        failed_.clear();
        for (const auto& [rank, article] : order_) {
            ++placings_;
            const bool is_hopeless = !failed_.empty() && failed_.back() == article;
            if (is_hopeless || !placer_.place(article, recipe.taste, random_)) {
                failed_.push_back(article);
            }
            if (job_.boxes > boxes_between_clock_readings && stow.boxes.size() % boxes_between_clock_readings == 0 &&
                effort_.is_out_of_time()) {
                return false;
            }
        }
        // The others may have made a top for them.
        for (const std::uint32_t article : failed_) {
            if ((!stow.waiting.empty() && stow.waiting.back() == article) ||
                !placer_.place(article, recipe.taste, random_)) {
                stow.waiting.push_back(article);
            }
            if (stow.waiting.size() > most_waiting) {
                return false;
            }
        }
        for (const auto& [from, to] : stretches_) {
            mark_loose(job_, stow, placer_.near(), from > 0 ? from + job_.longest_side : 0,
                       to < job_.room[0] ? to - job_.longest_side : to);
        }
        return true;
    }

    /// Each recipe is new, or one of the best with a small change.
    void build(const std::vector<Stow>& bases, double until) {
        constexpr double most_chance_of_kin = 0.7;
        stretches_ = {{0, job_.room[0]}};
        for (std::size_t count = 0; (count < bases.size() || progress() < until) && !is_done(); ++count) {
            Candidate next{bases[count % bases.size()], {}, any_recipe()};
            const Candidate* const parent =
                pool_.empty() ? nullptr : &pool_[random_.below(static_cast<std::uint32_t>(pool_.size() + 3) / 4)];
            if (parent != nullptr && !parent->recipe.ranks.empty() &&
                random_.unit() < most_chance_of_kin * progress() / until) {
                next.recipe = parent->recipe;
                for (int change = 0; change < 2; ++change) {
                    next.recipe.ranks[random_.below(static_cast<std::uint32_t>(job_.articles.size()))] +=
                        between(-1, 1);
                }
            }
            placings_ += 1;
            if (fill(next.stow, next.recipe, 0, job_.boxes)) {
                next.verdict = judge_(next.stow);
                note(next.stow, next.verdict);
                const auto place = std::ranges::lower_bound(pool_, next.verdict.cost, {},
                                                            [](const Candidate& each) { return each.verdict.cost; });
                if (place == pool_.end() || place->verdict.cost != next.verdict.cost) {
                    pool_.insert(place, std::move(next));
                    pool_.resize(std::min(pool_.size(), most_kept));
                }
            }
        }
    }

    /// Mostly a box with a fault, or a high one.
    const Box& any_box(const Stow& stow) {
        const auto any = [&]() -> const Box& {
            return stow.boxes[random_.below(static_cast<std::uint32_t>(stow.boxes.size()))];
        };
        const Box* box = &any();
        const double choice = random_.unit();
        if (choice < chance_of_faulty) {
            for (int tries = 0;
                 tries < 30 && !box->is_loose && box->support >= usual_support && box->load <= strength_of(job_, *box);
                 ++tries) {
                box = &any();
            }
        } else if (choice < chance_of_faulty + chance_of_high) {
            const Box& other = any();
            box = other.high[2] > box->high[2] ? &other : box;
        }
        return *box;
    }

    /// Copies the stow without the boxes that reach into the holes, and all that is above those.
    void ruin(const Stow& stow, Stow& rest) {
        rest.boxes.clear();
        rest.contacts.clear();
        rest.waiting = stow.waiting;
        places_.resize(stow.boxes.size());
        stretches_.clear();
        const std::size_t first_holes = holes_.size();
        for (std::size_t index = 0; index < stow.boxes.size(); ++index) {
            const Box& box = stow.boxes[index];
            const auto is_in = [&](const Box& hole) {
                return box.high[2] > hole.low[2] && shared_length(box, hole, 0) > 0 && shared_length(box, hole, 1) > 0;
            };
            if (!box.is_fixed && std::ranges::any_of(holes_, is_in)) {
                holes_.push_back(box);
                rest.waiting.push_back(box.article);
                continue;
            }
            places_[index] = static_cast<std::uint32_t>(rest.boxes.size());
            rest.boxes.emplace_back(box).first_contact = static_cast<std::uint32_t>(rest.contacts.size());
            for (const auto& [below, share] : stow.under(box)) {
                rest.contacts.push_back({places_[below], share});
            }
        }
        // What was taken off weighs no more on the rest.
        std::ranges::for_each(rest.boxes, [](Box& box) { box.load = 0; });
        for (auto box = rest.boxes.rbegin(); box != rest.boxes.rend(); ++box) {
            for (const auto& [below, share] : rest.under(*box)) {
                rest.boxes[below].load += share * (box->load + job_.articles[box->article].mass);
            }
        }
        mark_stretches(std::span(holes_).subspan(first_holes));
    }

    void mark_stretches(std::span<Box> taken) {
        const Length margin = job_.longest_side + job_.widest_gap;
        std::ranges::sort(taken, {}, [](const Box& box) { return box.low[0]; });
        for (const Box& box : taken) {
            const Stretch own{std::max<Length>(0, box.low[0] - margin), std::min(job_.room[0], box.high[0] + margin)};
            if (stretches_.empty() || own[0] > stretches_.back()[1]) {
                stretches_.push_back(own);
            }
            stretches_.back()[1] = std::max(stretches_.back()[1], own[1]);
        }
        if (job_.is_pallet || stretches_.empty()) {
            stretches_ = {{0, job_.room[0]}};
        }
    }

    /// Clears some floor for a box without a place, and lets it go first.
    void make_way(std::uint32_t article, Recipe& recipe) {
        const Article& own = job_.articles[article];
        const Size& size = own.turns[random_.below(static_cast<std::uint32_t>(own.upright_turns))];
        const auto length = static_cast<double>(job_.room[0]);
        const double middle = job_.has_stops ? between(own.zone[0], std::min(length, own.zone[1])) : between(0, length);
        const Length x = std::clamp(static_cast<Length>(middle) - size[0] / 2, Length{0}, job_.room[0] - size[0]);
        const auto y =
            static_cast<Length>(std::clamp(between(-0.5, 1.5), 0.0, 1.0) * static_cast<double>(job_.room[1] - size[1]));
        holes_ = {{{x, y, 0}, {x + size[0], y + size[1], size[2]}}};
        recipe.ranks[article] = INFINITY;
    }

    void move(Candidate& current, double heat) {
        ++placings_;
        const Stow& stow = current.stow;
        holes_.clear();
        for (std::uint32_t count = stow.boxes.empty() ? 0 : 1 + random_.below(2); count > 0; --count) {
            Box& hole = holes_.emplace_back(any_box(stow));
            const double width = random_.unit() < chance_of_neighbours ? random_.unit() / 2 : 0;
            for (std::size_t axis = 0; axis < 2; ++axis) {
                hole.low[axis] -= static_cast<Length>(width * random_.unit() * static_cast<double>(job_.longest_side));
                hole.high[axis] += static_cast<Length>(width * random_.unit() * static_cast<double>(job_.longest_side));
            }
        }
        if (!stow.boxes.empty() &&
            random_.unit() < (job_.is_pallet ? chance_of_highest_on_a_pallet : chance_of_highest_between_walls)) {
            holes_.push_back(std::ranges::max(stow.boxes, {}, [](const Box& box) { return box.high[2]; }));
        }
        Recipe recipe = any_recipe();
        if (!stow.waiting.empty() && random_.below(2) == 0) {
            make_way(stow.waiting[random_.below(static_cast<std::uint32_t>(stow.waiting.size()))], recipe);
        }
        ruin(stow, next_);
        if (!fill(next_, recipe, random_.below(2) == 0 ? between(0, 2) : 0, stow.waiting.size())) {
            return;
        }
        const Verdict verdict = judge_(next_);
        note(next_, verdict);
        if (verdict.cost < current.verdict.cost - heat * std::log(1 - random_.unit())) {
            std::swap(current.stow, next_);
            current.verdict = verdict;
        }
    }

    static constexpr std::size_t boxes_between_clock_readings = 64;

    const Job& job_;
    Judge judge_;
    Placer placer_;
    Random random_;
    const Effort& effort_;
    std::optional<double> seconds_;
    double most_placings_ = 0;
    double placings_ = 0;
    std::vector<Candidate> pool_;  ///< The best first.
    Stow next_;
    std::vector<Box> holes_;
    std::vector<Stretch> stretches_;
    std::vector<std::uint32_t> places_;
    std::vector<std::uint32_t> failed_;
    std::vector<std::pair<double, std::uint32_t>> order_;
};

/// In whole numbers, since the search judges in doubles.
bool keeps_rules(const Job& job, const Bin& bin) {
    const Instance& instance = job.instance;
    return rules::keeps_support(rules::with_obstacles(instance, bin), instance.support) &&
           rules::keeps_cargo_rules(instance, bin) && rules::keeps_load_limits(instance, bin);
}

/// For a pallet of one article.
std::optional<Stowed> in_layers_alone(const Job& job, const Bin& bin) {
    constexpr std::size_t most_spared = 2;
    std::optional<Stowed> best;
    for (std::size_t spared = 0; spared <= most_spared && job.is_pallet && job.articles.size() == 1; ++spared) {
        Stow layers = stow_of(job, whole_layers(job, bin, spared));
        if (const Verdict verdict = Judge(job)(layers);
            verdict.is_valid && (!best || verdict.cost < best->verdict.cost)) {
            const Bin own{job.container, shifted_into_place(job, placements_of(job, layers))};
            best = keeps_rules(job, own) ? Stowed{own, verdict} : best;
        }
    }
    return best;
}

}  // namespace

Stowed stow_anew(const Instance& instance, const Bin& bin, bool is_placed, std::uint64_t seed, const Effort& effort) {
    const Job job(instance, bin);
    Stowed before{bin, {}};
    Stower stower(job, seed, effort);
    if (is_placed) {
        Stow own = stow_of(job, bin.placements);
        before.verdict = Judge(job)(own);
        stower.offer(std::move(own));
    }
    // Layers of one article are what a loader expects, whatever a search might gain by mixing them up.
    if (const std::optional<Stowed> layered = in_layers_alone(job, is_placed ? bin : Bin{})) {
        return *layered;
    }
    std::vector<Stow> bases{stow_of(job, {})};
    if (Stow layers =
            stow_of(job, job.is_pallet ? whole_layers(job, is_placed ? bin : Bin{}) : std::vector<Placement>{});
        !layers.boxes.empty()) {
        std::ranges::for_each(layers.boxes, [](Box& box) { box.is_fixed = true; });
        bases.push_back(std::move(layers));
    }
    stower.search(bases);
    if (!stower.best) {
        return before;
    }
    const Stowed after{{bin.container, shifted_into_place(job, placements_of(job, stower.best->stow))},
                       stower.best->verdict};
    return keeps_rules(job, after.bin) ? after : before;
}

}  // namespace packlab::stowing
