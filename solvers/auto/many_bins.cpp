#include "solvers/auto/many_bins.hpp"

#include <numeric>

#include "model/bounds.hpp"
#include "solvers/auto/bins/bin_racer.hpp"
#include "solvers/auto/bins/sequence.hpp"
#include "solvers/auto/blocks/filler.hpp"
#include "solvers/auto/cuts/cuts.hpp"
#include "solvers/auto/placing/placing.hpp"
#include "solvers/auto/shifting/shifting.hpp"
#include "solvers/common/rows.hpp"

namespace packlab {
namespace {

/// Which methods suit an instance.
class Methods {
public:
    explicit Methods(const bins::Fleet& fleet)
        : fleet_(fleet), has_rules_(needs_support(fleet.instance) || has_loading_rules(fleet.instance)) {
        const auto count = static_cast<double>(fleet.count);
        const double capacity = std::accumulate(fleet.capacities.begin(), fleet.capacities.end(), 0.0) /
                                static_cast<double>(fleet.capacities.size());
        boxes_in_a_bin_ = std::min(count, count * capacity / fleet.volume);
        has_many_copies_ = count >= 4 * static_cast<double>(fleet.kinds.size());
    }

    /// Where both suit, the racers take turns.
    [[nodiscard]] bool uses_blocks(int number) const {
        const bool is_second_choice = boxes_in_a_bin_ > 20 || (has_many_copies_ && boxes_in_a_bin_ > 4);
        return fleet_.instance.stages == 0 &&
               ((!fleet_.instance.guillotine && !can_shift()) || (number % 2 == 0 && is_second_choice));
    }

    [[nodiscard]] std::unique_ptr<Filler> filler(int number) const {
        if (uses_blocks(number)) {
            return blocks::make_filler(fleet_.instance, fleet_.kinds);
        }
        return fleet_.instance.guillotine ? cuts::make_filler(fleet_.kinds) : shifting::make_filler(fleet_.kinds);
    }

    [[nodiscard]] std::unique_ptr<bins::Racer> racer(int number) const {
        // The squeezer's share of the work.
        constexpr double beside_blocks = 0.1;
        constexpr double with_mixed_bins = 0.3;
        constexpr double with_identical_bins = 0.9;
        const double usual = fleet_.costs.size() > 1 ? with_mixed_bins : with_identical_bins;
        const bool leads = has_rules_ ? boxes_in_a_bin_ <= 25 : !uses_blocks(number);
        return bins::make_bin_racer(fleet_, filler(number), squeezer(), leads ? usual : beside_blocks);
    }

private:
    [[nodiscard]] bool has_few_boxes() const { return boxes_in_a_bin_ <= 40; }
    [[nodiscard]] bool can_shift() const { return !has_rules_ && has_few_boxes(); }

    [[nodiscard]] std::unique_ptr<Squeezer> squeezer() const {
        if (fleet_.instance.guillotine) {
            return cuts::make_squeezer(fleet_.kinds);
        }
        if (!has_few_boxes()) {
            return nullptr;
        }
        return has_rules_ ? placing::make_squeezer(fleet_.instance, fleet_.kinds)
                          : shifting::make_squeezer(fleet_.kinds);
    }

    const bins::Fleet& fleet_;
    bool has_rules_;
    double boxes_in_a_bin_;
    bool has_many_copies_;
};

}  // namespace

Packing pack_bins(const Task& task, Effort& effort) {
    const Instance& instance = task.instance;
    const bins::Fleet fleet(instance);
    if (fleet.count == 0) {
        return packing_of(instance, {});
    }
    effort.set_aside(2 * seconds_to_finish(fleet.count));
    const Methods methods(fleet);
    const std::unique_ptr<Filler> filler = methods.filler(0);
    Random random(task.seed, 0, 0);
    std::vector<Bin> first = bins::Sequence(fleet, *filler)
                                 .pack({demands_of(fleet.kinds), fleet.stock_after({}), 0, 4}, random, effort)
                                 .bins;
    complete_in_rows(instance, fleet.kinds, first);
    effort.count_evaluations(effort.is_out_of_time() ? 0 : 1);
    if (const double left = fleet.draft_of(first).volume_left; left > 0) {
        std::vector<Bin> rows;
        complete_in_rows(instance, fleet.kinds, rows);
        first = fleet.draft_of(rows).volume_left < left ? rows : first;
    }
    bins::Race race(
        fleet, fleet.draft_of(std::move(first)), effort.is_spent() ? 0 : best_bound_of(instance),
        [&](int number) { return methods.racer(number); }, task, effort);
    race.run(INFINITY);
    return packing_of_kinds(instance, fleet.kinds, race.best().bins);
}

}  // namespace packlab
