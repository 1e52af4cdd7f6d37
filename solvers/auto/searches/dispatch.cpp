#include "solvers/auto/searches/dispatch.hpp"

#include <algorithm>

#include "solvers/auto/blocks/cargo.hpp"
#include "solvers/auto/exact/tiny_order.hpp"
#include "solvers/auto/searches/container.hpp"
#include "solvers/auto/searches/guillotine_strip.hpp"
#include "solvers/auto/searches/limited_sheet.hpp"
#include "solvers/auto/searches/many_bins.hpp"
#include "solvers/auto/searches/one_sheet.hpp"
#include "solvers/auto/searches/smallest_box.hpp"
#include "solvers/auto/searches/strip.hpp"
#include "solvers/cage_sa/cage_sa.hpp"

namespace packlab::searches {
namespace {

Packing anneal_cages(const Subproblem& task, Effort& effort) {
    const std::vector<Kind> no_kinds;
    const choice::Choice choice(task, choice::Search::fine_sizes, no_kinds);
    const choice::Method& method = choice.needed(choice::Role::loads);
    choice.runs(&method);
    task.credit(method.name);
    const Solver annealing = cage_sa_solver();
    return annealing.solve({task.instance, Parameters(annealing.parameters), task.seed, task.threads}, effort);
}

std::optional<Packing> enumerated(const Subproblem& task, const Effort& effort) {
    if (item_count(task.instance) > exact::most_boxes_enumerated) {
        return std::nullopt;
    }
    const std::vector<Kind> no_kinds;
    const choice::Choice choice(task, search_for(task.instance, task.instance.guillotine), no_kinds);
    return choice.runs(choice.find(choice::Role::enumerates))
               ? std::optional(exact::enumerate_order(task.instance, task.kerf_in_sizes, effort))
               : std::nullopt;
}

}  // namespace

bool is_too_fine_for_blocks(const Instance& instance) {
    const auto is_long = [](const ContainerType& container) {
        return std::ranges::max(container.size) > blocks::longest_side;
    };
    if (instance.dimensions < 3 || instance.problem == Problem::smallest_box ||
        std::ranges::none_of(instance.containers, is_long) || !has_effect(instance, &Effects::needs_contact)) {
        return false;
    }
    const std::vector<Kind> kinds = kinds_of(instance);
    const std::vector<Demand> demands = demands_of(kinds);
    return std::ranges::any_of(instance.containers, [&](const ContainerType& container) {
        return !blocks::Cargo(instance, kinds, demands, container).is_exact;
    });
}

choice::Search search_for(const Instance& instance, bool is_cut) {
    using choice::Search;
    if (is_too_fine_for_blocks(instance)) {
        return Search::fine_sizes;
    }
    switch (instance.problem) {
        case Problem::smallest_box:
            return Search::smallest_box;
        case Problem::strip_packing:
            return is_cut ? Search::guillotine_strip : Search::strip;
        case Problem::container_loading:
            if (is_cut && is_limited_sheet(instance)) {
                return Search::limited_sheet;
            }
            return is_cut ? Search::one_sheet : Search::one_container;
        default:
            return Search::bins;
    }
}

Packing search(const Subproblem& task, Effort& effort) {
    // In the order of the enumeration.
    constexpr std::array<Continuation, 8> drivers{load_container, cut_sheet,         pack_strip,   cut_strip,
                                                  pack_bins,      find_smallest_box, anneal_cages, cut_limited_sheet};
    return beside_enumeration(drivers[static_cast<std::size_t>(search_for(task.instance, task.instance.guillotine))],
                              task, effort);
}

Packing beside_enumeration(Continuation solve, const Subproblem& task, Effort& effort) {
    // It goes first, so that no limit on the evaluations decides whether it runs. The search's layouts look better.
    std::optional<Packing> rival = enumerated(task, effort);
    Packing packing = solve(task, effort);
    if (!rival || !task.is_better(*rival, packing)) {
        return packing;
    }
    task.credit("enumeration");
    effort.report_improvement(objective_of(task.instance, *rival));
    return std::move(*rival);
}

}  // namespace packlab::searches
