#include "solvers/auto/guillotine_strip.hpp"

#include <cmath>
#include <numeric>
#include <utility>

#include "solvers/bins/race.hpp"
#include "solvers/blocks/shortening.hpp"
#include "solvers/cuts/cuts.hpp"
#include "solvers/cuts/shelves.hpp"
#include "solvers/glue/gluing.hpp"

namespace packlab {
namespace {

/// Any length that matters is a multiple of `unit`.
struct StripLengths {
    explicit StripLengths(const bins::Fleet& fleet) {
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

    Length unit = 0;
    Length least = 0;
};

class StripRacer final : public bins::Racer {
public:
    StripRacer(const bins::Fleet& fleet, const StripLengths& lengths)
        : fleet_(fleet),
          lengths_(lengths),
          axis_(open_axis(fleet.instance)),
          strip_(fleet.instance.containers.front()),
          filler_(cuts::make_filler(fleet.kinds)),
          squeezer_(cuts::make_squeezer(fleet.kinds)) {}

    void adopt(const bins::Draft& draft) override {
        best = draft;
        patience_left_ = 0;
        failures_ = 0;
    }

    double step(Random& random, const Effort& effort) override {
        constexpr double squeezing_step = 100;
        if (fresh_failures_ < 3) {
            return start_afresh(0.5 / (1 + fresh_failures_), random, effort);
        }
        if (patience_left_ <= 0) {
            const double set_up = 2 + static_cast<double>(fleet_.count);
            const double share = 0.1 / ++failures_;
            patience_left_ = 1000 * set_up * failures_;
            if (static_cast<int>(failures_) % 2 == 0) {
                return start_afresh(share, random, effort);
            }
            shorten(share);
            std::vector<Bin> bins = best.bins;
            std::erase_if(bins.front().placements, [&](const Placement& piece) {
                return piece.position[axis_] + piece.size[axis_] > strip_.size[axis_];
            });
            squeezer_->start({&strip_, 1}, bins, pool_of(demands_beyond(fleet_.kinds, bins)));
            return set_up;
        }
        patience_left_ -= squeezing_step;
        if (squeezer_->squeeze(squeezing_step, 0, random)) {
            adopt(fleet_.draft_of(squeezer_->bins()));
        }
        return squeezing_step;
    }

private:
    /// Makes the strip shorter than the best, by that share of the way to the bound.
    void shorten(double share) {
        const Length length = length_used(best.bins.front(), axis_);
        const auto cut = static_cast<Length>(share * static_cast<double>(length - lengths_.least));
        strip_.size[axis_] = length - std::max(lengths_.unit, cut / lengths_.unit * lengths_.unit);
    }

    /// Small moves cannot find room for a long piece that was put in late.
    double start_afresh(double share, Random& random, const Effort& effort) {
        shorten(share);
        const std::vector<Bin> bins{{0, filler_->fill(strip_, demands_of(fleet_.kinds), 1, random, effort)}};
        const std::vector<Demand> left = demands_beyond(fleet_.kinds, bins);
        if (left.empty()) {
            adopt(fleet_.draft_of(bins));
        } else {
            ++fresh_failures_;
            squeezer_->start({&strip_, 1}, bins, pool_of(left));
        }
        return std::exchange(filler_->work, 0) + static_cast<double>(fleet_.count);
    }

    const bins::Fleet& fleet_;
    StripLengths lengths_;
    std::size_t axis_;
    ContainerType strip_;
    std::unique_ptr<Filler> filler_;
    std::unique_ptr<Squeezer> squeezer_;
    double patience_left_ = 0;
    double failures_ = 0;
    double fresh_failures_ = 0;
};

}  // namespace

Packing cut_strip(const Task& task, Effort& effort) {
    const Instance& instance = task.instance;
    const bins::Fleet fleet(instance);
    if (fleet.count == 0) {
        return packing_of(instance, {});
    }
    // Setting a goal cannot be interrupted.
    effort.set_aside(5 * seconds_to_finish(fleet.count));
    bins::Draft shelves = fleet.draft_of({cuts::shelves_of(instance, fleet.kinds)});
    effort.count_evaluations(1);
    const StripLengths lengths(fleet);
    ContainerType container = instance.containers.front();
    const std::size_t axis = open_axis(instance);
    container.size[axis] = length_used(shelves.bins.front(), axis);
    bins::Race race(
        fleet, std::move(shelves), static_cast<double>(lengths.least),
        [&](int /*number*/) { return std::make_unique<StripRacer>(fleet, lengths); }, task, effort);
    if (race.is_over()) {
        return packing_of_kinds(instance, fleet.kinds, race.best().bins);
    }
    const blocks::Cargo cargo(instance, fleet.kinds, demands_of(fleet.kinds), container);
    blocks::Shortening beams(cargo, axis, task.seed, task.threads, effort);
    glue::Gluing gluing(task);
    // Annealing is the stronger on few pieces, and beam search on many.
    const auto count = static_cast<double>(fleet.count);
    const double annealing_share = std::clamp(std::pow(70 / count, 2), 0.25, 4.0);
    // Among coarse sizes, equal faces are mostly chance.
    const double work_per_gluing = cargo.room[1 - axis] > 5000 ? 2000 : 20'000;
    while (!race.is_over()) {
        beams.must_beat(static_cast<std::int32_t>(
            divide_rounding_up(length_used(race.best().bins.front(), axis), cargo.unit[axis])));
        const std::int64_t before = effort.evaluations();
        if (!beams.is_done() && beams.step() == blocks::BeamEnd::reached) {
            race.offer(fleet.draft_of({{0, beams.best().placements()}}));
            continue;
        }
        const double beam_work =
            beams.is_done() ? 1e5 : 300 + 0.2 * count * static_cast<double>(effort.evaluations() - before);
        if (std::optional<Packing> perfect =
                gluing.search(static_cast<int>(std::log2(beam_work / work_per_gluing + 1)) - 1, effort)) {
            return std::move(*perfect);
        }
        race.run(annealing_share * beam_work);
    }
    return packing_of_kinds(instance, fleet.kinds, race.best().bins);
}

}  // namespace packlab
