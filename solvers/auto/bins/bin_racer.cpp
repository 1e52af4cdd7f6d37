#include "solvers/auto/bins/bin_racer.hpp"

#include <algorithm>

#include <cmath>
#include <utility>
#include "solvers/auto/bins/mix_walk.hpp"
#include "solvers/auto/bins/recombining.hpp"
#include "solvers/auto/bins/repacking.hpp"
#include "solvers/rules/tolerances.hpp"

namespace packlab::bins {
namespace {

constexpr double squeezing_step = 100;
constexpr double least_work_between_recombinings = 10'000;

class BinRacer final : public Racer {
public:
    BinRacer(const Fleet& fleet, std::unique_ptr<Filler> filler, std::unique_ptr<Squeezer> squeezer,
             double squeezing_share, Aids aids)
        : fleet_(fleet),
          repacking_(fleet, std::move(filler)),
          squeezer_(std::move(squeezer)),
          squeezing_share_(squeezer_ ? squeezing_share : 0) {
        if (aids.walks_among_mixes) {
            walk_.emplace(fleet);
        }
        if (aids.recombines) {
            pool_.emplace(fleet);
        }
    }

    void adopt(const Draft& draft) override {
        best = draft;
        repacking_.start(draft);
        patience_left_ = 0;
        failures_ = 0;
        has_goal_ = false;
        if (walk_) {
            walk_->forget();
        }
    }

    double step(Random& random, const Effort& effort) override {
        if (squeezing_work_ * (1 - squeezing_share_) < repacking_work_ * squeezing_share_) {
            double work = squeeze(random);
            work += recombine(random, effort);
            squeezing_work_ += work;
            return work;
        }
        const double work = repacking_.step(random, effort);
        repacking_work_ += work;
        if (repacking_.current().beats(best)) {
            best = repacking_.current();
            best.found_by = "repacking";
            patience_left_ = 0;
        }
        return work;
    }

private:
    [[nodiscard]] double work_of_a_goal() const { return 2 + 0.5 * static_cast<double>(fleet_.count); }

    /// In works of a goal. It grows with the failures, since the goals left are the hard ones.
    [[nodiscard]] double patience() const {
        if (fleet_.costs.size() == 1 || best.volume_left > 0) {
            return 2000 * failures_;
        }
        constexpr double few_pieces = 5;
        const double fullness =
            std::max(1.0, static_cast<double>(fleet_.count) / static_cast<double>(best.bins.size()) / few_pieces);
        return walk_ ? 40 * fullness * std::sqrt(std::sqrt(failures_)) : 10 * std::sqrt(failures_);
    }

    /// Gives the pool the squeezer's sheets, and from time to time the squeezer a goal from the pool. Returns its work.
    double recombine(Random& random, const Effort& effort) {
        constexpr double squeezing_for_each_recombining = 3;
        constexpr double patience_with_a_cover = 100;
        if (!pool_ || best.volume_left > 0) {
            return 0;
        }
        pool_->work = 0;
        if (has_goal_ && ++squeezes_ % 2 == 0) {
            pool_->add(squeezer_->bins());
        }
        if (squeezing_work_ > next_recombining_) {
            if (const std::vector<Bin> bins = pool_->recombine(best, random, effort); !bins.empty()) {
                has_goal_ = start_squeezer(bins);
                patience_left_ = has_goal_ ? patience_with_a_cover * work_of_a_goal() : 0;
                if (walk_) {
                    walk_->forget();
                }
            }
            next_recombining_ = squeezing_work_ + pool_->work +
                                std::max(squeezing_for_each_recombining * pool_->work, least_work_between_recombinings);
        }
        return pool_->work;
    }

    double squeeze(Random& random) {
        if (patience_left_ <= 0) {
            if ((has_goal_ = set_goal(random))) {
                ++failures_;
                patience_left_ = work_of_a_goal() * patience();
            }
            return work_of_a_goal();
        }
        patience_left_ -= squeezing_step;
        if (squeezer_->squeeze(squeezing_step, to_beat_ * (1 - clear_margin), random)) {
            patience_left_ = 0;
            if (const Draft squeezed = fleet_.draft_by(squeezer_->name, squeezer_->bins()); squeezed.beats(best)) {
                adopt(squeezed);
            }
        }
        return squeezing_step;
    }

    /// Gives one bin a cheaper container, or none. Of some such changes, it makes the one that leaves the most room.
    bool make_cheaper(std::vector<Bin>& bins, Random& random) const {
        const std::vector<std::int64_t> stock = fleet_.stock_after(bins);
        double spare = -fleet_.volume;
        for (const Bin& bin : bins) {
            spare += fleet_.capacities[bin.container];
        }
        Bin* chosen = nullptr;
        std::size_t replacement = 0;
        std::pair<double, double> least_loss{spare * (1 + clear_margin), INFINITY};
        for (int tries = stock.size() == 1 ? 2 * static_cast<int>(bins.size()) : 8; tries > 0; --tries) {
            Bin& bin = bins[random.below(static_cast<std::uint32_t>(bins.size()))];
            std::size_t other = random.below(static_cast<std::uint32_t>(stock.size()));
            other = stock[other] > 0 && fleet_.costs[other] < fleet_.costs[bin.container] ? other : stock.size();
            const std::pair loss{
                fleet_.capacities[bin.container] - (other < stock.size() ? fleet_.capacities[other] : 0),
                fleet_.volume_in(bin)};
            if (loss < least_loss) {
                std::tie(least_loss, chosen, replacement) = std::tuple(loss, &bin, other);
            }
        }
        if (chosen != nullptr && replacement < stock.size()) {
            *chosen = {replacement, {}};
        } else if (chosen != nullptr) {
            bins.erase(bins.begin() + (chosen - bins.data()));
        }
        return chosen != nullptr;
    }

    bool set_goal(Random& random) {
        const std::vector<Bin>& start = best.beats(repacking_.current()) ? best.bins : repacking_.current().bins;
        if (walk_ && best.volume_left == 0) {
            if (has_goal_) {
                walk_->judge(squeezer_->bins(), random);
            }
            const std::optional<std::vector<Bin>> bins = walk_->next(best, start, random);
            return bins && start_squeezer(*bins);
        }
        std::vector<Bin> bins = start;
        return (best.volume_left > 0 || make_cheaper(bins, random)) && start_squeezer(bins);
    }

    bool start_squeezer(const std::vector<Bin>& bins) {
        // The squeezer knows only the sizes with their kerf.
        to_beat_ = best.volume_left > 0 ? fleet_.volume_of(demands_beyond(fleet_.kinds, best.bins)) : 0;
        return squeezer_->start(fleet_.instance.containers, bins, pool_of(demands_beyond(fleet_.kinds, bins)));
    }

    const Fleet& fleet_;
    Repacking repacking_;
    std::unique_ptr<Squeezer> squeezer_;
    double squeezing_share_;
    std::optional<MixWalk> walk_;
    std::optional<SheetPool> pool_;
    double next_recombining_ = least_work_between_recombinings;
    std::int64_t squeezes_ = 0;
    bool has_goal_ = false;
    double squeezing_work_ = 0;
    double repacking_work_ = 0;
    double patience_left_ = 0;  ///< With the squeezer's goal.
    double to_beat_ = 0;        ///< The volume in its pool.
    double failures_ = 0;
};

}  // namespace

std::unique_ptr<Racer> make_bin_racer(const Fleet& fleet, std::unique_ptr<Filler> filler,
                                      std::unique_ptr<Squeezer> squeezer, double squeezing_share, Aids aids) {
    return std::make_unique<BinRacer>(fleet, std::move(filler), std::move(squeezer), squeezing_share, aids);
}

}  // namespace packlab::bins
