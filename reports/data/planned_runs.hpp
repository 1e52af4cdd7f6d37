#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace SQLite {
class Database;
}

namespace packlab::reports {

inline constexpr std::string_view planned_runs = "planned_runs";

/// Makes the temporary table that every section reads: a row for each run of the experiment's matrix, done or not,
/// with a column for each axis and measure. docs/reports.md lists them. Beside it, `planned_instances` has its
/// instances, and `solver_axes` names its columns that tell one solver's configurations apart.
void make_planned_runs(SQLite::Database& database, std::int64_t experiment_id);

/// Two aggregates in SQL: the ends of the 95% interval of that aggregate of `speedup`. They are NULL if a speed-up
/// lacks an interval, or if the aggregate has none.
std::string speedup_interval_sql(std::string_view aggregate);

}  // namespace packlab::reports
