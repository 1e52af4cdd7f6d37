#include "solvers/auto/refusals.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "solvers/auto/reductions/reduction.hpp"
#include "solvers/auto/searches/dispatch.hpp"
#include "solvers/cage_sa/cage_sa.hpp"

namespace packlab {
namespace {

Refusal cut_boxes(const Instance& instance) {
    return instance.guillotine && instance.dimensions == 3
               ? R"(auto honours the constraint "guillotine" only for flat pieces)"
               : Refusal{};
}

Refusal loading_rules_with_cuts(const Instance& instance) {
    if (!instance.guillotine && instance.kerf == 0 && !applies(Constraint::trim, instance)) {
        return std::nullopt;
    }
    for (const Constraint constraint : {Constraint::stop, Constraint::balance, Constraint::axles}) {
        if (applies(constraint, instance)) {
            return fmt::format(R"(auto honours the constraint "{}" only without guillotine, kerf and trim)",
                               name_of(constraint));
        }
    }
    return std::nullopt;
}

Refusal sawn_smallest_box(const Instance& instance) {
    return instance.problem == Problem::smallest_box &&
                   (instance.stages > 0 || instance.kerf > 0 || applies(Constraint::trim, instance))
               ? R"(auto solves smallest-box only without the constraints "kerf", "trim" and "stages")"
               : Refusal{};
}

Refusal cargo_rules_in_a_tower(const Instance& instance) {
    for (const Constraint constraint : {Constraint::floor_only, Constraint::max_layers, Constraint::obstacles}) {
        if (instance.problem == Problem::strip_packing && open_axis(instance) == 2 && applies(constraint, instance)) {
            return fmt::format(R"(auto cannot honour the constraint "{}" in a strip that is open at the top)",
                               name_of(constraint));
        }
    }
    return std::nullopt;
}

Refusal contact_in_fine_sizes(const Instance& instance) {
    return searches::is_too_fine_for_blocks(instance) && refusal_of(cage_sa_solver(), instance)
               ? R"(auto honours "support", "stop" and "max_load" only in containers of up to 1e9 units a side; give fewer decimals)"
               : Refusal{};
}

/// Those that the best row for the role does not honour.
Constraints lacking_in(const choice::MethodTable& methods, choice::Search search, choice::Role role,
                       Constraints constraints) {
    Constraints fewest = constraints;
    for (const choice::Method& method : methods) {
        if (method.role == role && std::ranges::count(method.searches, search) > 0) {
            const Constraints lacking = constraints - method.honours;
            if (lacking.is_empty()) {
                return lacking;
            }
            fewest = lacking.list().size() < fewest.list().size() ? lacking : fewest;
        }
    }
    return fewest;
}

}  // namespace

const std::vector<RefusedCombination>& refused_combinations() {
    static const std::vector<RefusedCombination> all{
        {"`guillotine` for boxes", cut_boxes},
        {"`stop`, `balance` or `axles` with `guillotine`, `kerf` or `trim`", loading_rules_with_cuts},
        {"`smallest-box` with `kerf`, `trim` or `stages`", sawn_smallest_box},
        {"`floor_only`, `max_layers` or `obstacles` in a strip that is open at the top", cargo_rules_in_a_tower},
        {"boxes that must be borne in a container of more than 10⁹ units a side, unless `cage-sa` can take them",
         contact_in_fine_sizes}};
    return all;
}

Constraints constraints_taken(const choice::MethodTable& methods) {
    Constraints taken;
    for (const choice::Method& method : methods) {
        taken = taken + method.honours;
    }
    for (const reductions::Reduction& reduction : reductions::reduction_table()) {
        taken = taken + reduction.removes;
    }
    return taken;
}

Refusal beyond_auto(const choice::MethodTable& methods, const Instance& instance) {
    for (const RefusedCombination& combination : refused_combinations()) {
        if (Refusal refusal = combination.refusal(instance)) {
            return refusal;
        }
    }
    const auto refusal = [](Constraints lacking, std::string_view where) {
        return fmt::format(R"(auto cannot honour the constraint "{}" {})", name_of(lacking.list().front()), where);
    };
    Constraints left = constraints_of(instance);
    for (const reductions::Reduction& reduction : reductions::reduction_table()) {
        if (reduction.applies(instance)) {
            left = left - reduction.removes;
            if (!reduction.honours.includes(left)) {
                return refusal(left - reduction.honours, fmt::format(R"(with the reduction "{}")", reduction.name));
            }
        }
    }
    left = reductions::is_cut_as_sheet(instance) ? left + Constraints{Constraint::guillotine} : left;
    const choice::Search search = searches::search_for(instance, left.has(Constraint::guillotine));
    for (const choice::Role role : choice::roles_needed_by(search)) {
        if (const Constraints lacking = lacking_in(methods, search, role, left); !lacking.is_empty()) {
            return refusal(lacking, fmt::format(R"(in the search "{}")", choice::name_of(search)));
        }
    }
    return std::nullopt;
}

}  // namespace packlab
