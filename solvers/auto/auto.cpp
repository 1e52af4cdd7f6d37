#include "solvers/auto/auto.hpp"

#include <algorithm>

#include "solvers/auto/assembly.hpp"
#include "solvers/auto/preferences/handling.hpp"
#include "solvers/auto/preferences/preference.hpp"
#include "solvers/auto/preferences/regrouping.hpp"
#include "solvers/auto/reductions/reduction.hpp"
#include "solvers/auto/refusals.hpp"
#include "solvers/auto/searches/dispatch.hpp"

namespace packlab {
namespace {

bool can_ask_for_support(const Subproblem& task) {
    Instance steady = task.instance;
    steady.support = {1};
    return !searches::is_too_fine_for_blocks(steady) && !beyond_auto(task.methods, steady);
}

Packing solve_as_preferred(Subproblem task, Effort& effort) {
    const Instance& instance = task.instance;
    task.prefers_offcuts = task.prefers_offcuts || preferences::is_asked_for("offcuts", task.parameters);
    const bool prefers_handling =
        (task.prefers_steady && !needs_support(instance)) || preferences::is_asked_for("handling", task.parameters);
    if (prefers_handling && instance.dimensions == 3) {
        task.explain(Explanation::Kind::preference, "handling",
                     "stows each container anew: low, steady and uncrushed, at the same objective");
        return preferences::solve_for_handling(reductions::solve_reduced, task, effort, can_ask_for_support(task));
    }
    Packing packing = reductions::solve_reduced(task, effort);
    if (task.prefers_offcuts && instance.dimensions < 3) {
        packing = preferences::in_smallest_stock(instance, std::move(packing));
    }
    return packing;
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
    return auto_solver_from(choice::method_table());
}

Solver auto_solver_from(const choice::MethodTable& methods) {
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
             Parameter::choice("without", "nothing", choice::switches_of(methods),
                               "switches a method off where another can stand in for it, to measure what it is worth"),
             preferences::parameter()},
        .problems = {Problem::container_loading, Problem::bin_packing, Problem::strip_packing, Problem::smallest_box},
        .constraints = constraints_taken(methods).list(),
        .default_budget = {.seconds = 1},
        .solve =
            [&methods](const Task& task, Effort& effort) {
                return solve_as_preferred({task, methods}, effort);
            },
        .beyond_limits = [&methods](const Instance& instance) { return beyond_auto(methods, instance); },
        .is_parallel = always_parallel,
        .takes_bars = true,
        .chosen_defaults = searches_for};
}

}  // namespace packlab
