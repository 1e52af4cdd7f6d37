#include "solvers/auto/searches/container.hpp"

#include "model/bounds.hpp"
#include "solvers/auto/blocks/campaign.hpp"
#include "solvers/auto/blocks/slabs.hpp"
#include "solvers/auto/choice/choice.hpp"
#include "solvers/auto/fitting/best_fit.hpp"
#include "solvers/auto/patterns/pricer.hpp"
#include "solvers/auto/searches/gluing_turns.hpp"
#include "solvers/auto/searches/layer_turns.hpp"
#include "solvers/auto/tables/one_kind.hpp"
#include "solvers/common/rows.hpp"
#include "solvers/rules/load_limits.hpp"
#include "solvers/rules/tolerances.hpp"

namespace packlab::searches {
namespace {

using choice::Choice;
using choice::Role;

/// Blocks only go into corners. Shifting can find room for the last boxes of a small order where they cannot.
class LastBoxes {
public:
    LastBoxes(const Subproblem& task, const Choice& choice, const std::vector<Kind>& kinds, const blocks::Cargo& cargo)
        : task_(task),
          choice_(choice),
          kinds_(kinds),
          method_(cargo.volume <= blocks::volume_in(cargo.room) ? choice.find(Role::makes_room) : nullptr) {}

    /// For about as long as a beam search of that level. Returns the whole order's packing, if it finds one.
    std::optional<Packing> search(const blocks::Stowage& best, int level, Effort& effort) {
        if (method_ == nullptr) {
            return std::nullopt;
        }
        if (!squeezer_) {
            squeezer_ = choice_.squeezer(*method_);
        }
        const std::vector<Bin> bins{{0, best.placements()}};
        squeezer_->start(task_.instance.containers, bins, pool_of(demands_beyond(kinds_, bins)));
        Random random(task_.seed, level, 1);
        for (double left = std::exp2(level - 2); left > 0 && !effort.is_spent(); --left) {
            effort.count_evaluations(1);
            if (squeezer_->squeeze(100, 0, random)) {
                Packing packing = packing_of_kinds(task_.instance, kinds_, squeezer_->bins());
                effort.report_improvement(objective_of(task_.instance, packing));
                task_.credit(method_->name);
                return packing;
            }
        }
        return std::nullopt;
    }

private:
    const Subproblem& task_;
    const Choice& choice_;
    const std::vector<Kind>& kinds_;
    const choice::Method* method_;
    std::unique_ptr<Squeezer> squeezer_;
};

/// One container's search, by ever wider beams.
class ContainerSearch {
public:
    ContainerSearch(const Subproblem& task, const Choice& choice, const std::vector<Kind>& kinds, Effort& effort)
        : task_(task),
          choice_(choice),
          instance_(task.instance),
          kinds_(kinds),
          effort_(effort),
          bound_(bound_of(instance_)) {}

    /// For very many kinds. Returns whether blocks are to go on from there.
    bool fit_best() {
        effort_.set_aside(2 * seconds_to_finish(item_count(instance_)));
        const bool has_blocks = choice_.find(Role::loads, "blocks") != nullptr &&
                                sample_for_blocks().size() <= fitting::most_kinds_for_blocks;
        for (std::uint64_t variant = 0; variant == 0 || (!has_blocks && !effort_.is_spent()); ++variant) {
            std::vector<Bin> bins = fitting::pack(instance_, kinds_, variant, task_.threads, effort_);
            const bool is_whole = !effort_.is_out_of_time();
            effort_.count_evaluations(is_whole ? 1 : 0);
            if (const double objective = worth_of(kinds_, bins) * objective_per_worth(instance_);
                objective > objective_ && (is_whole || variant == 0)) {
                effort_.report_improvement(objective_ = objective);
                bins_ = std::move(bins);
                found_by_ = "best fit";
            }
            if (objective_ >= bound_ * (1 - sum_error)) {
                return false;
            }
        }
        return !effort_.is_spent() && effort_.has_time_for(fitting::seconds_to_make_blocks(sample_for_blocks().size()));
    }

    /// Searches as if the boxes were `assumed`. False as soon as a better load breaks a limit that those lack.
    bool run(const std::vector<Kind>& assumed) {
        const ContainerType& container = instance_.containers.front();
        const blocks::Cargo cargo(instance_, assumed, sample_for_blocks(), container);
        // The objective of a unit of the loads' volume.
        const double scale = cargo.has_values ? to_double({1, instance_.value_places}) / cargo.worth_of_value
                                              : ratio_of(volume_of(cargo.unit), volume_of(container.size));
        const double bound =
            std::min(bound_ / scale, cargo.is_exact && !cargo.has_values ? blocks::volume_in(cargo.room) : INFINITY);
        blocks::Campaign campaign(cargo, std::nullopt, task_.seed, task_.threads, effort_);
        choice_.runs(choice_.find(Role::loads, "blocks"));
        GluingTurns gluing(task_, choice_);
        LastBoxes last_boxes(task_, choice_, kinds_, cargo);
        effort_.set_aside(2 * seconds_to_finish(cargo.count) *
                          std::min(1.0, blocks::volume_in(cargo.room) / cargo.volume));
        blocks::Stowage best;
        bool is_sound = true;
        const auto keep = [&](blocks::Stowage better) {
            is_sound = is_sound && (&assumed == &kinds_ || keeps_load_limits(better));
            if (is_sound) {
                best = std::move(better);
                if (best.found.volume * scale > objective_) {
                    effort_.report_improvement(best.found.volume * scale);
                }
            }
        };
        for (int level = 0; (!campaign.is_played_out() || (one_kind_ && !one_kind_->is_done())) && is_sound && !whole_;
             ++level) {
            const blocks::Stowage base = best;
            const blocks::BeamEnd end =
                campaign.run({.level = level,
                              .room = cargo.room,
                              .to_beat = base.found.volume,
                              .enough = cargo.has_values ? INFINITY : bound * (1 - product_error),
                              .base = &base},
                             keep);
            if (end == blocks::BeamEnd::reached || end == blocks::BeamEnd::spent ||
                (cargo.has_values && best.found.volume >= bound * (1 - product_error) && level > 3)) {
                break;
            }
            if (search_by_tables(level, best.found.volume * scale) || search_by_slabs(best.found.volume * scale) ||
                offer("layer stacks", layers_.search(level, effort_), best.found.volume * scale)) {
                break;
            }
            if (!(whole_ = gluing.search(level, effort_))) {
                whole_ = last_boxes.search(best, level, effort_);
            }
        }
        if (best.found.volume * scale > objective_) {
            objective_ = best.found.volume * scale;
            bins_ = {{0, best.placements()}};
            found_by_ = "blocks";
        }
        return is_sound;
    }

    Packing packing() {
        if (whole_) {
            return std::move(*whole_);
        }
        std::vector<Bin> rows;
        if (bins_.empty() || effort_.evaluations() == 0 || bins_.front().placements.size() < most_boxes_compared) {
            choice_.runs(&choice_.needed(Role::completes));
            complete_in_rows(instance_, kinds_, rows);
        }
        const bool are_rows_better = worth_of(kinds_, rows) > worth_of(kinds_, bins_) * (1 + sum_error);
        Packing packing = packing_of_kinds(instance_, kinds_, std::move(are_rows_better ? rows : bins_));
        if (are_rows_better) {
            effort_.report_improvement(objective_of(instance_, packing));
        }
        task_.credit(are_rows_better ? "rows" : found_by_);
        return packing;
    }

private:
    [[nodiscard]] bool keeps_load_limits(const blocks::Stowage& load) const {
        return std::ranges::all_of(packing_of_kinds(instance_, kinds_, {{0, load.placements()}}).bins,
                                   [&](const Bin& bin) { return rules::keeps_load_limits(instance_, bin); });
    }

    /// Of very many kinds, an even spread that would fill the container several times over.
    [[nodiscard]] std::vector<Demand> sample_for_blocks() const {
        constexpr double fewest_kinds = 20'000;
        constexpr double loads = 5;
        std::vector<Demand> demands = demands_of(kinds_);
        double volume = 0;
        for (const Kind& kind : kinds_) {
            volume += kind.volume * static_cast<double>(kind.count);
        }
        const ContainerType& container = instance_.containers.front();
        const double stride = std::min(static_cast<double>(kinds_.size()) / fewest_kinds,
                                       volume / loads / static_cast<double>(volume_of(container.size)));
        if (stride >= 2 && !maximises_value(instance_) && !payload_of(container)) {
            std::erase_if(demands,
                          [&](const Demand& each) { return each.kind % static_cast<std::uint32_t>(stride) != 0; });
        }
        return demands;
    }

    /// For one kind, and for flat pieces of few kinds. True if no load can be better than the best.
    bool search_by_tables(int level, double of_blocks) {
        constexpr int first_level_of_recursion = 8;
        constexpr int last_level_of_recursion = 16;
        const ContainerType& container = instance_.containers.front();
        const std::vector<Demand> demands = demands_of(kinds_);
        std::vector<std::vector<Placement>> layouts;
        if (choice_.runs(choice_.find(Role::takes_turns, "layers"))) {
            if (!one_kind_) {
                one_kind_.emplace(instance_, kinds_, demands.front(), container);
            }
            layouts.push_back(one_kind_->best_within(std::ldexp(400, std::min(level, 20)), effort_));
        } else if (level % 2 == 0 && level >= first_level_of_recursion && level <= last_level_of_recursion &&
                   choice_.runs(choice_.find(Role::takes_turns, "cut recursion"))) {
            layouts = patterns::price_cuts(
                          {instance_, kinds_, demands, container, (level - first_level_of_recursion) / 2}, effort_)
                          .layouts;
        }
        const double scale = objective_per_worth(instance_);
        for (std::vector<Placement>& layout : layouts) {
            std::vector<Bin> bins{{0, std::move(layout)}};
            if (const double objective = worth_of(kinds_, bins) * scale;
                objective > std::max(objective_, of_blocks) * (1 + sum_error) && !effort_.is_spent()) {
                effort_.count_evaluations(1);
                effort_.report_improvement(objective_ = objective);
                bins_ = std::move(bins);
                found_by_ = one_kind_ ? "layers" : "cut recursion";
            }
        }
        const double best = std::max(objective_, of_blocks);
        if (kinds_.size() == 1 && best + kinds_.front().worth() * scale > bound_ * (1 + clear_margin)) {
            effort_.prove_bound(best);
            return true;
        }
        return objective_ >= bound_ * (1 - product_error);
    }

    /// For several stops. Slabs get more of the work while they lead. True if every box is in.
    bool search_by_slabs(double of_blocks) {
        constexpr int rounds_when_ahead = 2;
        if (!choice_.runs(choice_.find(Role::takes_turns, "slabs"))) {
            return false;
        }
        if (!slabs_) {
            slabs_.emplace(instance_, kinds_, task_.seed, task_.threads, effort_);
        }
        for (int left = rounds_when_ahead; left > 0 && !slabs_->is_played_out() && !effort_.is_spent(); --left) {
            if (offer("slabs", slabs_->improve(), of_blocks)) {
                return true;
            }
            if (found_by_ != "slabs" || objective_ <= of_blocks) {
                break;
            }
        }
        return false;
    }

    /// Keeps the load if it is the best so far. True if it has every box.
    bool offer(std::string_view method, std::vector<Placement> load, double of_blocks) {
        std::vector<Bin> bins{{0, std::move(load)}};
        const double objective = worth_of(kinds_, bins) * objective_per_worth(instance_);
        if (objective <= std::max(objective_, of_blocks) * (1 + sum_error)) {
            return false;
        }
        effort_.report_improvement(objective_ = objective);
        bins_ = std::move(bins);
        found_by_ = method;
        return demands_beyond(kinds_, bins_).empty();
    }

    /// Beyond this, a whole greedy load is far ahead of rows, which would take too long after the search.
    static constexpr std::size_t most_boxes_compared = 10'000;

    const Subproblem& task_;
    const Choice& choice_;
    const Instance& instance_;
    const std::vector<Kind>& kinds_;
    Effort& effort_;
    double bound_;
    double objective_ = 0;
    std::vector<Bin> bins_;
    std::string_view found_by_;
    std::optional<Packing> whole_;
    std::optional<tables::OneKind> one_kind_;
    std::optional<blocks::Slabs> slabs_;
    LayerTurns layers_{task_, choice_, kinds_};
};

}  // namespace

Packing load_container(const Subproblem& task, Effort& effort) {
    const std::vector<Kind> kinds = kinds_of(task.instance);
    if (kinds.empty()) {
        return packing_of(task.instance, {});
    }
    const Choice choice(task, choice::Search::one_container, kinds);
    ContainerSearch search(task, choice, kinds, effort);
    const choice::Method& loading = choice.needed(Role::loads);
    const bool has_blocks = loading.name == "blocks";
    if (choice.runs(has_blocks ? choice.find(Role::starts) : &loading) && !search.fit_best()) {
        return search.packing();
    }
    // Limits slow the search, so they are only checked for as long as they do not bind.
    constexpr std::int64_t most_boxes_checked = 5000;
    if (choice.profile().constraints.has_any_of({Constraint::max_load, Constraint::max_layers}) &&
        item_count(task.instance) <= most_boxes_checked) {
        std::vector<Kind> unlimited = kinds;
        for (Kind& kind : unlimited) {
            kind.max_load = Kind::no_limit;
            kind.max_layers = Kind::no_count;
        }
        if (search.run(unlimited) || effort.is_spent()) {
            return search.packing();
        }
    }
    search.run(kinds);
    return search.packing();
}

}  // namespace packlab::searches
