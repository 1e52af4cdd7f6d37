#pragma once

#include "reports/contest/contest.hpp"
#include "reports/pictures/plot.hpp"

namespace packlab::reports {

// Each has a line for each of the given contestants.

/// The mean gap to the best objective on the common instances, from the time when all of a line's runs have an answer.
Plot quality_over_time(SQLite::Database& database, const Contest& contest, const std::vector<std::size_t>& contestants);

/// The share of all runs that have come within `target`, a share, of the best objective found, over time.
Plot time_to_target(SQLite::Database& database, const Contest& contest, const std::vector<std::size_t>& contestants,
                    double target);

enum class Profiled { objective, time };

/// Dolan and Moré's: the share of all instances on which a contestant is within a factor of the best.
Plot performance_profile(const Contest& contest, const std::vector<std::size_t>& contestants, Profiled what);

}  // namespace packlab::reports
