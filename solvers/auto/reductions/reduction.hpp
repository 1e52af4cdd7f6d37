#pragma once

// A reduction rewrites or splits an instance, so that the search need not know a rule.

#include "solvers/auto/choice/subproblem.hpp"

namespace packlab::reductions {

struct Reduction {
    std::string_view name;
    std::string_view idea;
    Constraints removes;

    /// Those that mean the same before and after it. With any other, the instance is refused.
    Constraints honours;

    bool (*applies)(const Instance&) = nullptr;

    /// Keeps the indices of items and containers. Null for one that splits the instance; its parts meet the later rows.
    Instance (*reduce)(const Instance&) = nullptr;

    /// Searches the parts, and joins their packings.
    Continuation split = nullptr;

    // The rest are optional.

    /// The inverse: the reduced instance's bins, for the instance that it was made from.
    std::vector<Bin> (*restore)(const Instance&, std::vector<Bin>) = nullptr;

    /// Whether the two objectives differ by more than a constant; and that constant.
    bool (*changes_objective)(const Instance& instance, const Instance& reduced) = nullptr;
    double (*offset)(const Instance&) = nullptr;
};

/// What means the same in a part of an instance, or with other costs, as in the whole.
inline constexpr Constraints within_a_bin{Constraint::max_weight, Constraint::support,    Constraint::guillotine,
                                          Constraint::max_load,   Constraint::stop,       Constraint::value,
                                          Constraint::balance,    Constraint::axles,      Constraint::stages,
                                          Constraint::obstacles,  Constraint::door,       Constraint::most_items,
                                          Constraint::floor_only, Constraint::max_layers, Constraint::max_per_container,
                                          Constraint::group,      Constraint::first_cut};

/// With those that later rows remove.
inline constexpr Constraints before_splitting =
    within_a_bin + Constraints{Constraint::material, Constraint::kerf, Constraint::trim};

Reduction possible_groups();
Reduction each_order();
Reduction one_order();
Reduction fewest_as_cost();
Reduction door_as_rotations();
Reduction idle_layers();
Reduction capped_quantities();
Reduction count_as_weight();
Reduction whole_groups();
Reduction one_material();
Reduction kerf_and_trim();
Reduction bars_as_sheets();
Reduction each_material();

/// Whether `bars_as_sheets` gives it guillotine cuts.
bool is_cut_as_sheet(const Instance& instance);

/// In the order in which they are applied.
const std::vector<Reduction>& reduction_table();

/// Reduces, searches and restores.
Packing solve_reduced(const Subproblem& task, Effort& effort);

}  // namespace packlab::reductions
