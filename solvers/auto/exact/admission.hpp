#pragma once

#include "model/constraint.hpp"
#include "solvers/common/kinds.hpp"

namespace packlab::exact {

inline constexpr Constraints checked_constraints{Constraint::max_weight, Constraint::support, Constraint::guillotine,
                                                 Constraint::max_load,   Constraint::stop,    Constraint::balance,
                                                 Constraint::axles,      Constraint::stages};

/// Whether bins that were packed by sizes alone keep those constraints and the rules on single boxes, once
/// `packing_of_kinds` has finished them.
bool is_admissible(const Instance& instance, const std::vector<Kind>& kinds, const std::vector<Bin>& bins);

}  // namespace packlab::exact
