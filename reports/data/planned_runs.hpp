#pragma once

#include <cstdint>
#include <string_view>

namespace SQLite {
class Database;
}

namespace packlab::reports {

inline constexpr std::string_view planned_runs = "planned_runs";

/// Makes the temporary table that every section reads: a row for each run of the experiment's matrix, done or not,
/// with a column for each axis and measure. docs/reports.md lists them.
void make_planned_runs(SQLite::Database& database, std::int64_t experiment_id);

}  // namespace packlab::reports
