#pragma once

#include "reports/data/selection.hpp"

namespace packlab::reports {

/// Objectives that differ by more than this factor are of different scales.
inline constexpr double widest_like_scales = 2;

/// Sentences on what the groups of these runs lump together: an axis of the solvers; and, for a mean objective,
/// instances of different scales. `keys` and `measure` are SQL.
std::vector<std::string> pooling_remarks(SQLite::Database& database, const Selection& runs,
                                         const std::vector<std::string>& keys, const std::string& measure,
                                         bool is_mean_objective);

}  // namespace packlab::reports
