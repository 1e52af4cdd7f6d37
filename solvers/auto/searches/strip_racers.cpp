#include "solvers/auto/searches/strip_racers.hpp"

#include <cmath>
#include <numeric>
#include <utility>

#include "solvers/auto/cuts/cuts.hpp"
#include "solvers/auto/stacks/restacking.hpp"

namespace packlab {
namespace {

/// Cuts the end off the best strip, and squeezes the pieces from there into the rest.
class StripRacer : public bins::Racer {
public:
    StripRacer(const bins::Fleet& of, const StripLengths& lengths, std::unique_ptr<Squeezer> with)
        : fleet(of),
          strip(of.instance.containers.front()),
          squeezer(std::move(with)),
          lengths_(lengths),
          axis_(open_axis(of.instance)) {}

    void adopt(const bins::Draft& draft) final {
        best = draft;
        patience_left = 0;
        failures = 0;
    }

protected:
    /// Makes the strip shorter than the best, by that share of the way to the bound.
    void shorten(double share) {
        const Length length = length_used(best.bins.front(), axis_);
        const auto cut = static_cast<Length>(share * static_cast<double>(length - lengths_.least));
        strip.size[axis_] = length - std::max(lengths_.unit, cut / lengths_.unit * lengths_.unit);
    }

    double cut_off_end(double share) {
        shorten(share);
        std::vector<Bin> bins = best.bins;
        std::erase_if(bins.front().placements, [&](const Placement& piece) {
            return piece.position[axis_] + piece.size[axis_] > strip.size[axis_];
        });
        squeezer->start({&strip, 1}, bins, pool_of(demands_beyond(fleet.kinds, bins)));
        return 2 + static_cast<double>(fleet.count);
    }

    double squeeze(Random& random) {
        constexpr double squeezing_step = 100;
        patience_left -= squeezing_step;
        if (squeezer->squeeze(squeezing_step, 0, random)) {
            adopt(fleet.draft_by(squeezer->name, squeezer->bins()));
        }
        return squeezing_step;
    }

    const bins::Fleet& fleet;
    ContainerType strip;
    std::unique_ptr<Squeezer> squeezer;
    double patience_left = 0;  ///< With the squeezer's goal.
    double failures = 0;

private:
    StripLengths lengths_;
    std::size_t axis_;
};

class FewPieces final : public StripRacer {
public:
    FewPieces(const bins::Fleet& of, const StripLengths& lengths, std::unique_ptr<Squeezer> with)
        : StripRacer(of, lengths, std::move(with)), filler_(cuts::make_filler(of.kinds, of.instance.stages)) {}

    double step(Random& random, const Effort& effort) override {
        if (fresh_failures_ < 3) {
            return start_afresh(0.5 / (1 + fresh_failures_), random, effort);
        }
        if (patience_left > 0) {
            return squeeze(random);
        }
        const double share = 0.1 / ++failures;
        patience_left = 1000 * (2 + static_cast<double>(fleet.count)) * failures;
        return static_cast<int>(failures) % 2 == 0 ? start_afresh(share, random, effort) : cut_off_end(share);
    }

private:
    /// Small moves cannot find room for a long piece that was put in late.
    double start_afresh(double share, Random& random, const Effort& effort) {
        shorten(share);
        const std::vector<Bin> bins{{0, filler_->fill(strip, demands_of(fleet.kinds), 1, random, effort)}};
        const std::vector<Demand> left = demands_beyond(fleet.kinds, bins);
        if (left.empty()) {
            adopt(fleet.draft_by(squeezer->name, bins));
        } else {
            ++fresh_failures_;
            squeezer->start({&strip, 1}, bins, pool_of(left));
        }
        return std::exchange(filler_->work, 0) + static_cast<double>(fleet.count);
    }

    std::unique_ptr<Filler> filler_;
    double fresh_failures_ = 0;
};

/// Restacks, and after a while squeezes for half of the time.
class ManyPieces final : public StripRacer {
public:
    ManyPieces(const bins::Fleet& of, const StripLengths& lengths, std::unique_ptr<Squeezer> with, bool has_stacks)
        : StripRacer(of, lengths, std::move(with)),
          restacking_(of),
          owed_to_restacking_(has_stacks ? 200 * static_cast<double>(of.count) : -HUGE_VAL) {}

    double step(Random& random, const Effort& effort) override {
        if (owed_to_restacking_ > 0) {
            const double work = restack(random, effort);
            owed_to_restacking_ -= work;
            return work;
        }
        if (patience_left <= 0) {
            patience_left = 200 * static_cast<double>(fleet.count) * ++failures;
            return cut_off_end(0.03 / failures);
        }
        const double work = squeeze(random);
        owed_to_restacking_ += work;
        return work;
    }

private:
    double restack(Random& random, const Effort& effort) {
        if (restacking_.is_between_attempts() && static_cast<double>(restacking_.length()) != best.cost) {
            restacking_.start(best.bins.front());
        }
        const double work = restacking_.step(random, effort);
        if (static_cast<double>(restacking_.length()) < best.cost) {
            adopt(fleet.draft_by("stacks", {restacking_.bin()}));
        }
        return work;
    }

    stacks::Restacking restacking_;
    double owed_to_restacking_;
};

}  // namespace

StripLengths::StripLengths(const bins::Fleet& fleet) {
    const Size& room = fleet.instance.containers.front().size;
    const std::size_t axis = open_axis(fleet.instance);
    Volume area = 0;
    for (const Kind& kind : fleet.kinds) {
        Length shortest = open_side;
        for (const Size& turn : kind.turns) {
            unit = fits_within(turn, room) ? std::gcd(unit, turn[axis]) : unit;
            shortest = fits_within(turn, room) ? std::min(shortest, turn[axis]) : shortest;
        }
        least = std::max(least, shortest);
        area += volume_of(kind.turns.front()) * kind.count;
    }
    least = std::max(least, static_cast<Length>(divide_rounding_up(area, Volume{room[1 - axis]} * unit)) * unit);
}

std::unique_ptr<bins::Racer> strip_racer_for(const choice::Choice& choice, const bins::Fleet& fleet,
                                             const StripLengths& lengths) {
    const choice::Method& method = choice.needed(choice::Role::makes_room);
    if (method.name == "patches") {
        return std::make_unique<ManyPieces>(fleet, lengths, choice.squeezer(method),
                                            choice.runs(choice.find(choice::Role::takes_turns, "stacks")));
    }
    return std::make_unique<FewPieces>(fleet, lengths, choice.squeezer(method));
}

}  // namespace packlab
