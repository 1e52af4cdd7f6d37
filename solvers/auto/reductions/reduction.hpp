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

    /// Keeps the indices of items and containers. Null for one that splits the instance; those come last.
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
