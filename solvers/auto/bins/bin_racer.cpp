#include "solvers/auto/bins/bin_racer.hpp"

#include <algorithm>

#include "solvers/auto/bins/repacking.hpp"
#include "solvers/rules/tolerances.hpp"

namespace packlab::bins {
namespace {

constexpr double squeezing_step = 100;

class BinRacer final : public Racer {
public:
    BinRacer(const Fleet& fleet, std::unique_ptr<Filler> filler, std::unique_ptr<Squeezer> squeezer,
             double squeezing_share)
        : fleet_(fleet),
          repacking_(fleet, std::move(filler)),
          squeezer_(std::move(squeezer)),
          squeezing_share_(squeezer_ ? squeezing_share : 0),
          exchanges_(fleet.costs.size() > 1 && fleet.instance.guillotine) {}

    void adopt(const Draft& draft) override {
        best = draft;
        repacking_.start(draft);
        patience_left_ = 0;
        failures_ = 0;
    }

    double step(Random& random, const Effort& effort) override {
        if (squeezing_work_ * (1 - squeezing_share_) < repacking_work_ * squeezing_share_) {
            const double work = squeeze(random);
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
    double squeeze(Random& random) {
        const double set_up = 2 + 0.5 * static_cast<double>(fleet_.count);
        if (patience_left_ <= 0) {
            if (set_goal(random)) {
                const bool is_mixed = fleet_.costs.size() > 1 && best.volume_left == 0;
                patience_left_ =
                    set_up * (is_mixed ? (exchanges_ ? 400 : 10) * std::sqrt(++failures_) : 2000 * ++failures_);
            }
            return set_up;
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

    /// Exchanges a few bins for a few empty ones that cost less. Of some such changes, it makes the one that leaves the
    /// most room.
    bool exchange_bins(std::vector<Bin>& bins, Random& random) const {
        const std::vector<std::int64_t> stock = fleet_.stock_after(bins);
        double least_loss = -fleet_.volume * (1 - clear_margin);
        for (const Bin& bin : bins) {
            least_loss += fleet_.capacities[bin.container];
        }
        std::array<std::vector<std::size_t>, 2> chosen;
        for (int tries = 60; tries > 0; --tries) {
            std::vector<std::size_t> out;
            std::vector<std::size_t> in;
            double saving = 0;
            double loss = 0;
            for (std::uint32_t left = 1 + random.below(3); left > 0; --left) {
                if (const std::size_t bin = random.below(static_cast<std::uint32_t>(bins.size()));
                    std::ranges::count(out, bin) == 0) {
                    saving += fleet_.costs[bins[out.emplace_back(bin)].container];
                    loss += fleet_.capacities[bins[bin].container];
                }
            }
            for (int left = 4; left > 0; --left) {
                const std::size_t type = random.below(static_cast<std::uint32_t>(stock.size()));
                if (stock[type] > std::ranges::count(in, type) &&
                    fleet_.costs[type] < saving * (1 - clear_margin) - sum_error) {
                    saving -= fleet_.costs[in.emplace_back(type)];
                    loss -= fleet_.capacities[type];
                }
            }
            if (saving > 0 && loss < least_loss) {
                std::tie(least_loss, chosen) = std::pair(loss, std::array{out, in});
            }
        }
        std::ranges::sort(chosen[0], std::greater{});
        for (const std::size_t bin : chosen[0]) {
            bins.erase(bins.begin() + static_cast<std::ptrdiff_t>(bin));
        }
        std::ranges::transform(chosen[1], std::back_inserter(bins), [](std::size_t type) { return Bin{type}; });
        return !chosen[0].empty();
    }

    bool set_goal(Random& random) {
        std::vector<Bin> bins = best.beats(repacking_.current()) ? best.bins : repacking_.current().bins;
        if (best.volume_left == 0 && !(exchanges_ ? exchange_bins(bins, random) : make_cheaper(bins, random))) {
            return false;
        }
        // The squeezer knows only the sizes with their kerf.
        to_beat_ = best.volume_left > 0 ? fleet_.volume_of(demands_beyond(fleet_.kinds, best.bins)) : 0;
        return squeezer_->start(fleet_.instance.containers, bins, pool_of(demands_beyond(fleet_.kinds, bins)));
    }

    const Fleet& fleet_;
    Repacking repacking_;
    std::unique_ptr<Squeezer> squeezer_;
    double squeezing_share_;
    bool exchanges_;
    double squeezing_work_ = 0;
    double repacking_work_ = 0;
    double patience_left_ = 0;  ///< With the squeezer's goal.
    double to_beat_ = 0;        ///< The volume in its pool.
    double failures_ = 0;
};

}  // namespace

std::unique_ptr<Racer> make_bin_racer(const Fleet& fleet, std::unique_ptr<Filler> filler,
                                      std::unique_ptr<Squeezer> squeezer, double squeezing_share) {
    return std::make_unique<BinRacer>(fleet, std::move(filler), std::move(squeezer), squeezing_share);
}

}  // namespace packlab::bins
