#include "solvers/auto/auto.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "model/bounds.hpp"
#include "model/reductions.hpp"
#include "solvers/auto/blocks/cargo.hpp"
#include "solvers/auto/container.hpp"
#include "solvers/auto/guillotine_strip.hpp"
#include "solvers/auto/many_bins.hpp"
#include "solvers/auto/materials.hpp"
#include "solvers/auto/method.hpp"
#include "solvers/auto/one_sheet.hpp"
#include "solvers/auto/smallest_box.hpp"
#include "solvers/auto/steadying.hpp"
#include "solvers/auto/strip.hpp"
#include "solvers/cage_sa/cage_sa.hpp"

namespace packlab {
namespace {

/// Support cannot be told from sizes that were rounded.
bool is_too_fine_for_blocks(const Instance& instance) {
    const auto is_long = [](const ContainerType& container) {
        return std::ranges::max(container.size) > blocks::longest_side;
    };
    const bool must_rest =
        needs_support(instance) ||
        (instance.dimensions == 3 && (applies(Constraint::stop, instance) || applies(Constraint::max_load, instance)));
    if (!must_rest || instance.problem == Problem::smallest_box || std::ranges::none_of(instance.containers, is_long)) {
        return false;
    }
    const std::vector<Kind> kinds = kinds_of(instance);
    const std::vector<Demand> demands = demands_of(kinds);
    return std::ranges::any_of(instance.containers, [&](const ContainerType& container) {
        return !blocks::Cargo(instance, kinds, demands, container).is_exact;
    });
}

Refusal beyond_auto(const Instance& instance) {
    if (instance.guillotine && instance.dimensions == 3) {
        return R"(auto honours the constraint "guillotine" only for flat pieces)";
    }
    for (const Constraint constraint : {Constraint::stop, Constraint::balance, Constraint::axles}) {
        if (applies(constraint, instance) && (instance.guillotine || instance.kerf > 0 || instance.trim > 0)) {
            return fmt::format(R"(auto honours the constraint "{}" only without guillotine, kerf and trim)",
                               name_of(constraint));
        }
    }
    if (instance.problem == Problem::smallest_box && (instance.stages > 0 || instance.kerf > 0 || instance.trim > 0)) {
        return R"(auto solves smallest-box only without the constraints "kerf", "trim" and "stages")";
    }
    if (is_too_fine_for_blocks(instance) && refusal_of(cage_sa_solver(), instance)) {
        return R"(auto honours "support", "stop" and "max_load" only in containers of up to 1e9 units a side; give fewer decimals)";
    }
    return std::nullopt;
}

Packing solve_by_best_method(const Task& task, Effort& effort) {
    const Instance& instance = task.instance;
    if (is_too_fine_for_blocks(instance)) {
        const Solver annealing = cage_sa_solver();
        return annealing.solve({instance, Parameters(annealing.parameters), task.seed, task.threads}, effort);
    }
    if (instance.problem == Problem::smallest_box) {
        return find_smallest_box(task, effort);
    }
    if (instance.problem == Problem::strip_packing) {
        return instance.guillotine ? cut_strip(task, effort) : pack_strip(task, effort);
    }
    if (instance.problem == Problem::container_loading) {
        return instance.guillotine ? cut_sheet(task, effort) : load_container(task, effort);
    }
    return applies(Constraint::material, instance) ? pack_by_material(task, effort) : pack_bins(task, effort);
}

/// Through an instance without kerf and trim, in which a bar is a sheet one unit wide.
Packing solve_reduced(const Task& task, Effort& effort) {
    const Instance& instance = task.instance;
    const bool picks_material = instance.problem != Problem::bin_packing && applies(Constraint::material, instance);
    if (instance.dimensions > 1 && instance.kerf == 0 && instance.trim == 0 && !picks_material) {
        return solve_by_best_method(task, effort);
    }
    Instance reduced = with_kerf_in_sizes(picks_material ? with_one_material(instance) : instance);
    if (instance.dimensions == 1) {
        reduced.dimensions = 2;
        reduced.guillotine = !has_loading_rules(instance);
        for (ItemType& item : reduced.items) {
            item.rotations = no_rotation;
        }
    }
    const bool has_other_objective = picks_material || (instance.problem == Problem::container_loading &&
                                                        instance.trim > 0 && !maximises_value(reduced));
    const Length edges = instance.problem == Problem::strip_packing ? 2 * instance.trim - instance.kerf : 0;
    Effort inner = has_other_objective ? effort.part(1, effort.evaluations_left())
                                       : effort.reported_part(1, to_double({edges, instance.length_places}));
    const Packing found =
        solve_by_best_method({reduced, task.parameters, task.seed, task.threads, false, task.prefers_offcuts}, inner);
    Packing packing = packing_of(instance, with_kerf_between_pieces(instance, found.bins));
    const double objective = objective_of(instance, packing);
    const double reduced_objective = objective_of(reduced, found);
    if (has_other_objective) {
        effort.count_evaluations_of(inner);
        effort.report_improvement(objective);
    } else {
        // The two objectives differ by a constant, or by rounding.
        effort.add(inner, objective - reduced_objective);
    }
    if (!picks_material) {
        const double bound = inner.proven_bound() ? *inner.proven_bound() : best_bound_of(reduced);
        if (std::abs(bound - reduced_objective) <= 1e-11 * bound) {
            effort.prove_bound(objective);
        }
    }
    return packing;
}

Packing solve_as_wished(const Task& task, Effort& effort) {
    const Instance& instance = task.instance;
    if (task.prefers_steady && instance.dimensions == 3 && !needs_support(instance)) {
        Instance steady = instance;
        steady.support = {1};
        if (!is_too_fine_for_blocks(steady)) {
            return solve_steadily(solve_reduced, task, effort);
        }
    }
    return solve_reduced(task, effort);
}

constexpr int usual_searches = 2;
constexpr int most_searches = 256;

/// A number of evaluations must give one packing on any threads, so only a time limit alone makes a difference.
Parameters::Values searches_for(const Budget& budget, int threads) {
    const int wanted = budget.seconds && !budget.evaluations ? threads : 0;
    return {{"searches", std::int64_t{std::clamp(wanted, usual_searches, most_searches)}}};
}

}  // namespace

Solver auto_solver() {
    return {
        .name = "auto",
        .summary = "PackLab's own search: the strongest method that it has for the instance",
        .parameters =
            {Parameter::flag("glue", true,
                             "if the volumes allow one container or strip without waste, also look for "
                             "that by gluing equal faces"),
             Parameter::whole(
                 "searches", usual_searches, 1, most_searches,
                 "for bins and guillotine cuts: the searches that go side by side, and so the "
                 "most threads that help; with only a time limit, the default is one for each thread, and at least 2"),
             Parameter::choice("without", "nothing", auto_method_names(),
                               "switches a method off where another can stand in for it, to measure what it is worth")},
        .problems = {Problem::container_loading, Problem::bin_packing, Problem::strip_packing, Problem::smallest_box},
        .constraints = {Constraint::max_weight, Constraint::support, Constraint::guillotine, Constraint::max_load,
                        Constraint::stop, Constraint::value, Constraint::balance, Constraint::axles,
                        Constraint::material, Constraint::kerf, Constraint::trim, Constraint::stages},
        .default_budget = {.seconds = 1},
        .solve = solve_as_wished,
        .beyond_limits = beyond_auto,
        .is_parallel = always_parallel,
        .takes_bars = true,
        .chosen_defaults = searches_for};
}

}  // namespace packlab
