#include "solvers/auto/auto.hpp"

#include "solvers/best_match/best_match_ga.hpp"
#include "solvers/brkga/brkga.hpp"
#include "solvers/cage_sa/cage_sa.hpp"
#include "solvers/dblf/dblf.hpp"
#include "solvers/ffdh/ffdh.hpp"
#include "solvers/gsa/gsa.hpp"

namespace packlab {
namespace {

struct Pick {
    Pick(Solver picked, const std::vector<std::pair<std::string, std::string>>& settings = {},
         std::int64_t most = max_items)
        : solver(std::move(picked)), parameters(solver.parameters), most_items(most) {
        for (const auto& [name, text] : settings) {
            parameters.set(find_parameter(solver.parameters, solver.name, name, {}), text, {});
        }
    }

    Solver solver;
    Parameters parameters;
    std::int64_t most_items;  ///< Beyond this, the next pick does better in a second or so.
};

/// The first that takes the instance is the strongest for it.
const std::vector<Pick>& picks() {
    static const std::vector<Pick> all{
        {cage_sa_solver(), {{"rotation_move", "true"}}}, {brkga_solver()},   {best_match_ga_solver()},
        {gsa_solver(), {{"iterations", "400"}}, 25},     {dblf_ga_solver()}, {ffdh_solver()}};
    return all;
}

const Pick* pick_for(const Instance& instance) {
    const auto found = std::ranges::find_if(picks(), [&](const Pick& pick) {
        return item_count(instance) <= pick.most_items && !refusal_of(pick.solver, instance);
    });
    return found != picks().end() ? &*found : nullptr;
}

Refusal why_no_pick(const Instance& instance) {
    if (pick_for(instance) != nullptr) {
        return std::nullopt;
    }
    std::string reasons;
    for (const Pick& pick : picks()) {
        if (const Refusal refusal = refusal_of(pick.solver, instance);
            refusal && std::ranges::count(pick.solver.problems, instance.problem) > 0) {
            reasons += (reasons.empty() ? "" : "; ") + *refusal;
        }
    }
    return "auto has no method for this instance: " + reasons;
}

Packing solve_by_pick(const Task& task, Effort& effort) {
    const Pick& pick = *pick_for(task.instance);
    return pick.solver.solve({task.instance, pick.parameters, task.seed, task.threads}, effort);
}

}  // namespace

Solver auto_solver() {
    return {
        .name = "auto",
        .summary = "The strongest of the other solvers that takes the instance, with its problem and its constraints",
        .problems = {Problem::container_loading, Problem::bin_packing, Problem::strip_packing},
        .constraints = {Constraint::max_weight, Constraint::support, Constraint::guillotine},
        .default_budget = {.seconds = 1},
        .solve = solve_by_pick,
        .beyond_limits = why_no_pick,
        .is_parallel = always_parallel};
}

}  // namespace packlab
