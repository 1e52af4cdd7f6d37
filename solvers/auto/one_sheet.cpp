#include "solvers/auto/one_sheet.hpp"

#include <algorithm>
#include <cmath>

#include "model/bounds.hpp"
#include "solvers/auto/cuts/cuts.hpp"
#include "solvers/auto/many_bins.hpp"
#include "solvers/auto/patterns/pricer.hpp"
#include "solvers/common/evaluation.hpp"
#include "solvers/common/rows.hpp"

namespace packlab {
namespace {

class SheetSearch {
public:
    SheetSearch(const Task& task, Effort& effort)
        : task_(task),
          instance_(task.instance),
          effort_(effort),
          kinds_(kinds_of(instance_)),
          demands_(demands_of(kinds_)),
          scale_(objective_per_worth(instance_)),
          most_worth_(bound_of(instance_) / scale_) {
        std::vector<Bin> rows;
        complete_in_rows(instance_, kinds_, rows);
        offer(rows.empty() ? std::vector<Placement>{} : rows.front().placements);
    }

    [[nodiscard]] bool is_optimal() const { return worth_ >= most_worth_ * (1 - 1e-12); }

    /// The recursion and the beam search at that level, beside as much annealing from the best layout.
    void run_round(int level, std::uint64_t round) {
        std::array<patterns::Offer, 2> offers;
        for_each_in_parallel(round == 0 ? 1 : 2, task_.threads, [&](std::size_t number, int /*thread*/) {
            Random random(task_.seed, round, static_cast<std::uint32_t>(number));
            offers[number] = number == 0 ? patterns::price({instance_, kinds_, demands_, instance_.containers.front(),
                                                            level, !has_proof_ && round % 2 == 0 && round <= 4},
                                                           random, effort_.within())
                                         : anneal(random);
        });
        if (effort_.is_out_of_time()) {
            return;
        }
        effort_.count_evaluations(1);
        work_of_round_ = offers[0].work;
        idle_work_ += offers[0].work;
        for (patterns::Offer& each : offers) {
            for (std::vector<Placement>& layout : each.layouts) {
                offer(std::move(layout));
            }
        }
        if (const std::optional<double> most = offers[0].most_worth) {
            has_proof_ = true;
            most_worth_ = std::min(most_worth_, *most);
            effort_.prove_bound(is_optimal() ? objective_of(instance_, packing()) : most_worth_ * scale_);
        }
    }

    void run() {
        constexpr std::uint64_t highest_level = 12;
        const double patience = 2000 * std::pow(std::max(1.0, static_cast<double>(item_count(instance_)) / 5), 8);
        for (std::uint64_t round = 1; !is_optimal() && !effort_.is_spent() && idle_work_ < patience; ++round) {
            run_round(static_cast<int>(round <= highest_level ? round : 2 + round % (highest_level - 1)), round);
        }
    }

    [[nodiscard]] Packing packing() const { return packing_of_kinds(instance_, kinds_, bins_); }

private:
    void offer(std::vector<Placement> layout) {
        std::vector<Bin> bins{{0, std::move(layout)}};
        if (const double worth = worth_of(kinds_, bins); worth > worth_ || bins_.empty()) {
            worth_ = worth;
            bins_ = std::move(bins);
            idle_work_ = 0;
            effort_.report_improvement(worth * scale_);
        }
    }

    [[nodiscard]] patterns::Offer anneal(Random& random) const {
        constexpr double step = 200;
        const std::unique_ptr<Squeezer> squeezer = cuts::make_squeezer(kinds_, instance_.stages);
        std::vector<Demand> left = demands_beyond(kinds_, bins_);
        double left_worth = 0;
        for (auto& [kind, count] : left) {
            count = std::min(
                count, 1 + static_cast<std::int64_t>(static_cast<double>(volume_of(instance_.containers.front().size)) /
                                                     kinds_[kind].volume / 4));
            left_worth += kinds_[kind].worth() * static_cast<double>(count);
        }
        squeezer->start(instance_.containers, bins_, pool_of(left));
        std::vector<Bin> best = bins_;
        for (double work = work_of_round_; work > 0 && !effort_.within().is_out_of_time(); work -= step) {
            if (squeezer->squeeze(step, std::max(1e-30, (left_worth + worth_ - worth_of(kinds_, best)) * (1 - 1e-9)),
                                  random)) {
                best = squeezer->bins();
            }
        }
        return {{best.front().placements}};
    }

    const Task& task_;
    const Instance& instance_;
    Effort& effort_;
    std::vector<Kind> kinds_;
    std::vector<Demand> demands_;
    double scale_;  ///< The objective of a unit of worth.
    double most_worth_;
    bool has_proof_ = false;
    double worth_ = 0;
    std::vector<Bin> bins_;
    double work_of_round_ = 0;
    double idle_work_ = 0;
};

}  // namespace

Packing cut_sheet(const Task& task, Effort& effort) {
    constexpr std::size_t most_kinds = 200;
    const Instance& instance = task.instance;
    const bool is_for_race = !maximises_value(instance) && instance.containers.front().size[1] > 1;
    if (is_for_race && instance.items.size() > most_kinds) {
        return pack_bins(task, effort);
    }
    SheetSearch search(task, effort);
    if (!search.is_optimal()) {
        search.run_round(0, 0);
    }
    if (is_for_race && item_count(instance) < 3 * std::ssize(instance.items) && !search.is_optimal() &&
        !effort.is_spent()) {
        Effort racing = effort.part(1, effort.evaluations_left());
        Packing raced = pack_bins(task, racing);
        effort.count_evaluations_of(racing);
        if (packed_volume(raced) > packed_volume(search.packing())) {
            effort.report_improvement(objective_of(instance, raced));
            return raced;
        }
        return search.packing();
    }
    search.run();
    return search.packing();
}

}  // namespace packlab
