#include "solvers/auto/bin_methods.hpp"

#include <numeric>

#include "solvers/auto/bins/bin_racer.hpp"
#include "solvers/auto/bins/repeats.hpp"
#include "solvers/auto/blocks/filler.hpp"
#include "solvers/auto/cuts/cuts.hpp"
#include "solvers/auto/patterns/diving.hpp"
#include "solvers/auto/patterns/pricer.hpp"
#include "solvers/auto/placing/placing.hpp"
#include "solvers/auto/shifting/shifting.hpp"

namespace packlab {
namespace {

/// Two racers that get the same work.
class Tandem final : public bins::Racer {
public:
    Tandem(std::unique_ptr<Racer> first, std::unique_ptr<Racer> second)
        : racers_{std::move(first), std::move(second)} {}

    void adopt(const bins::Draft& draft) override {
        best = draft;
        racers_[0]->adopt(draft);
        racers_[1]->adopt(draft);
    }

    double step(Random& random, const Effort& effort) override {
        const std::size_t turn = lead_ > 0 ? 1 : 0;
        const double work = racers_[turn]->step(random, effort);
        lead_ += turn == 0 ? work : -work;
        least_cost = std::max(least_cost, racers_[turn]->least_cost);
        if (racers_[turn]->best.beats(best)) {
            racers_[1 - turn]->adopt(best = racers_[turn]->best);
        }
        return work;
    }

private:
    std::array<std::unique_ptr<Racer>, 2> racers_;
    double lead_ = 0;
};

}  // namespace

BinMethods::BinMethods(const bins::Fleet& fleet, AutoMethod without)
    : fleet_(fleet),
      without_(without),
      has_rules_(has_placing_rules(fleet.instance)),
      has_many_copies_(fleet.count >= 4 * std::ssize(fleet.kinds)) {
    const auto count = static_cast<double>(fleet.count);
    const double capacity = std::accumulate(fleet.capacities.begin(), fleet.capacities.end(), 0.0) /
                            static_cast<double>(fleet.capacities.size());
    boxes_in_a_bin_ = std::min(count, count * capacity / fleet.volume);
}

bool BinMethods::uses_blocks(int number) const {
    const bool is_second_choice = boxes_in_a_bin_ > 20 || (has_many_copies_ && boxes_in_a_bin_ > 4);
    const bool can_shift =
        !has_rules_ && has_few_boxes() && !fleet_.instance.guillotine && without_ != AutoMethod::shifting;
    return fleet_.instance.stages == 0 && ((!uses_cuts(number) && !can_shift) || (number % 2 == 0 && is_second_choice));
}

/// Layouts with guillotine cuts are found so much faster that they often beat free ones.
bool BinMethods::uses_cuts(int number) const {
    if (without_ == AutoMethod::cut_trees && fleet_.instance.stages == 0) {
        return false;
    }
    return fleet_.instance.guillotine ||
           (fleet_.instance.dimensions == 2 && !has_rules_ && number % 2 == 0 && has_few_boxes());
}

std::unique_ptr<Filler> BinMethods::filler(int number) const {
    if (uses_blocks(number)) {
        return blocks::make_filler(fleet_.instance, fleet_.kinds);
    }
    return uses_cuts(number) ? cuts::make_filler(fleet_.kinds, fleet_.instance.stages)
                             : shifting::make_filler(fleet_.kinds);
}

std::unique_ptr<Squeezer> BinMethods::squeezer(int number) const {
    if (uses_cuts(number)) {
        return cuts::make_squeezer(fleet_.kinds, fleet_.instance.stages);
    }
    if (!has_few_boxes() || fleet_.instance.guillotine ||
        without_ == (has_rules_ ? AutoMethod::placing : AutoMethod::shifting)) {
        return nullptr;
    }
    return has_rules_ ? placing::make_squeezer(fleet_.instance, fleet_.kinds) : shifting::make_squeezer(fleet_.kinds);
}

std::unique_ptr<bins::Racer> BinMethods::local_racer(int number) const {
    // The squeezer's share of the work.
    constexpr double beside_blocks = 0.1;
    const double with_mixed_bins = has_rules_ ? 0.3 : 0.8;
    constexpr double with_identical_bins = 0.9;
    const double usual = fleet_.costs.size() > 1 ? with_mixed_bins : with_identical_bins;
    const bool leads = has_rules_ ? boxes_in_a_bin_ <= 25 : !uses_blocks(number);
    const double share = leads ? usual : beside_blocks;
    return bins::make_bin_racer(fleet_, filler(number), squeezer(number),
                                without_ == AutoMethod::repacking ? 1 : share);
}

std::unique_ptr<bins::Racer> BinMethods::racer(int number) const {
    const std::size_t kinds = fleet_.kinds.size();
    const double bins = static_cast<double>(fleet_.count) / boxes_in_a_bin_;
    const bool is_exact = patterns::is_one_row(fleet_.instance, fleet_.kinds) && kinds <= 1000;
    const bool has_copies = fleet_.has_copies();
    const bool has_short_patterns = fleet_.instance.guillotine && boxes_in_a_bin_ < 8;
    // Each container type is priced in turn. Among very many, the mean capacity says little of the bins that are used.
    const bool has_many_types = fleet_.costs.size() > 50;
    const bool suits_patterns = has_many_types
                                    ? has_copies && fleet_.costs.size() * kinds <= 500
                                    : is_exact || ((has_copies || has_short_patterns) && kinds <= 200 && bins >= 3);
    if (fleet_.instance.problem != Problem::bin_packing || !suits_patterns || without_ == AutoMethod::patterns) {
        return local_racer(number);
    }
    if (bins >= 5000 || (number % 2 == 0 && (is_exact || (has_copies && bins >= 20)))) {
        return patterns::make_diver(fleet_);
    }
    const auto make_local = [number, without = without_](const bins::Fleet& rest) {
        return BinMethods(rest, without).local_racer(number);
    };
    std::unique_ptr<bins::Racer> local =
        has_copies && bins >= 30 ? bins::make_remainder_racer(fleet_, make_local) : local_racer(number);
    return number % 2 == 0 || is_exact ? std::make_unique<Tandem>(std::move(local), patterns::make_diver(fleet_))
                                       : std::move(local);
}

}  // namespace packlab
