#include <algorithm>
#include <cmath>

#include "solvers/auto/shifting/entry_bounds.hpp"
#include "solvers/auto/shifting/loose_bin.hpp"
#include "solvers/auto/shifting/shifting.hpp"

namespace packlab::shifting {
namespace {

constexpr std::size_t most_bins_tried = 120;
constexpr std::size_t steps_per_bin_before_fading = 30;

class Ejection final : public Squeezer {
public:
    explicit Ejection(const std::vector<Kind>& kinds) : kinds_(kinds) {}

    bool start(std::span<const ContainerType> containers, const std::vector<Bin>& bins,
               std::vector<std::uint32_t> pool) override {
        // Each takes some kilobytes, and nothing can interrupt this.
        constexpr std::size_t most_bins = 30'000;
        if (bins.empty() || bins.size() > most_bins ||
            std::ranges::any_of(bins, [](const Bin& bin) { return bin.placements.size() >= most_boxes; })) {
            return false;
        }
        Random random(0, 0, 0);
        holds_.resize(bins.size());
        entry_bounds_.reset(bins.size());
        for (std::size_t index = 0; index < bins.size(); ++index) {
            Hold& hold = holds_[index];
            hold.container = bins[index].container;
            hold.bin.reset(kinds_, containers[hold.container], bins[index].placements, random);
            hold.costs.clear();
            for (const Placement& box : bins[index].placements) {
                hold.costs.push_back(first_cost_of(box.item));
            }
            note_change(hold);
        }
        pool_.clear();
        pool_volume_ = 0;
        for (const std::uint32_t kind : pool) {
            add_to_pool(kind, first_cost_of(kind));
        }
        return true;
    }

    bool squeeze(double work, double to_beat, Random& random) override {
        for (work_ = 0; work_ < work && !pool_.empty() && pool_volume_ >= to_beat;) {
            let_one_in(random);
            if (++steps_ % (steps_per_bin_before_fading * holds_.size()) == 0) {
                fade_costs();
            }
        }
        return pool_.empty() || pool_volume_ < to_beat;
    }

    [[nodiscard]] std::vector<Bin> bins() const override {
        std::vector<Bin> all;
        for (const Hold& hold : holds_) {
            all.push_back({hold.container, hold.bin.boxes()});
        }
        return all;
    }

private:
    struct Hold {
        std::size_t container = 0;
        LooseBin bin;
        std::vector<double> costs;    ///< Of its boxes.
        std::size_t last_change = 0;  ///< In steps.
    };

    struct Waiting {
        std::uint32_t kind;
        double cost;
    };

    [[nodiscard]] double first_cost_of(std::size_t kind) const { return kinds_[kind].volume / kinds_.front().volume; }

    void add_to_pool(std::size_t kind, double cost) {
        pool_.push_back({static_cast<std::uint32_t>(kind), cost});
        pool_volume_ += kinds_[kind].volume;
    }

    void enter(Hold& hold, const LooseBin::Entry& entry, double cost, Random& random) {
        std::size_t index = 0;
        std::erase_if(hold.costs, [&](double /*each*/) { return (entry.leaving >> index++) % 2 == 1; });
        hold.costs.push_back(cost);
        hold.last_change = steps_;
        hold.bin.enter(entry, random);
        note_change(hold);
        work_ += hold.bin.take_work();
    }

    void note_change(Hold& hold) { entry_bounds_.update(&hold - holds_.data(), hold.bin, hold.costs); }

    /// With its bin, which is null if there is none.
    std::pair<Hold*, LooseBin::Entry> cheapest_entry_for(std::uint32_t kind, Random& random) {
        const auto count = static_cast<std::uint32_t>(std::min(holds_.size(), most_bins_tried));
        const auto spare = static_cast<std::uint32_t>(holds_.size()) - count;
        // Of very many bins, a window that takes in those at both ends at least as often as the others.
        const std::uint32_t first =
            spare == 0 ? 0 : std::clamp(random.below(spare + 2 * count), count, spare + count) - count;
        bounds_.resize(count);
        entry_bounds_.bound(kinds_[kind], 1 / kinds_.front().volume, first, bounds_);
        work_ += 0.1 + 0.0005 * static_cast<double>(count * entry_bounds_.rows() * kinds_[kind].turns.size());
        const std::uint32_t turn = random.next() / 2;
        Hold* chosen = nullptr;
        LooseBin::Entry best{.cost = INFINITY};
        std::uint32_t index = random.below(count);
        double least = INFINITY;
        for (std::uint32_t left = count; left > 0 && best.cost > 0;
             --left, index = index + 1 == count ? 0 : index + 1) {
            if (bounds_[index] >= least) {
                continue;
            }
            Hold& hold = holds_[first + index];
            // A bin that has just changed is dearer, which keeps the same few boxes from ejecting each other.
            const double surcharge = 2.4 / static_cast<double>(4 + steps_ - hold.last_change);
            if (bounds_[index] + surcharge < least) {
                if (const std::optional<LooseBin::Entry> entry =
                        hold.bin.cheapest_entry_for(kind, hold.costs, least - surcharge, turn)) {
                    best = *entry;
                    chosen = &hold;
                    least = best.cost + surcharge;
                }
                work_ += hold.bin.take_work();
            }
        }
        return {chosen, best};
    }

    void let_one_in(Random& random) {
        const auto next = std::ranges::max_element(pool_, {}, &Waiting::cost);
        const auto [chosen, best] = cheapest_entry_for(next->kind, random);
        work_ += 0.2 + 0.002 * static_cast<double>(pool_.size());
        if (best.cost > 0) {
            next->cost += 0.45 * (0.1 + first_cost_of(next->kind)) * (0.5 + random.unit());
        }
        if (chosen == nullptr) {
            return;
        }
        const Waiting entering = std::exchange(*next, pool_.back());
        pool_.pop_back();
        pool_volume_ -= kinds_[entering.kind].volume;
        for (std::size_t box = 0; box < chosen->costs.size(); ++box) {
            if ((best.leaving >> box) % 2 == 1) {
                add_to_pool(chosen->bin.boxes()[box].item, chosen->costs[box]);
            }
        }
        enter(*chosen, best, entering.cost, random);
    }

    /// Back towards the first costs, so that what is new still counts.
    void fade_costs() {
        const auto fade = [&](double& cost, std::size_t kind) { cost = 0.7 * cost + 0.3 * first_cost_of(kind); };
        for (Hold& hold : holds_) {
            for (std::size_t box = 0; box < hold.costs.size(); ++box) {
                fade(hold.costs[box], hold.bin.boxes()[box].item);
            }
            note_change(hold);
        }
        for (Waiting& waiting : pool_) {
            fade(waiting.cost, waiting.kind);
        }
    }

    const std::vector<Kind>& kinds_;
    std::vector<Hold> holds_;
    EntryBounds entry_bounds_;
    std::vector<float> bounds_;
    std::vector<Waiting> pool_;
    double pool_volume_ = 0;
    double work_ = 0;
    std::size_t steps_ = 0;
};

}  // namespace

std::unique_ptr<Squeezer> make_squeezer(const std::vector<Kind>& kinds) {
    return std::make_unique<Ejection>(kinds);
}

}  // namespace packlab::shifting
