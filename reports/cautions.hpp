#pragma once

#include "reports/data/sql.hpp"
#include "reports/document/document.hpp"

namespace packlab::reports {

/// What a reader must know before trusting `planned_runs`: mixed builds or machines, outdated, late, disturbed or
/// altered runs, more threads than cores, and speed-ups above the threads.
std::vector<Block> cautions_of(SQLite::Database& database);

}  // namespace packlab::reports
