#pragma once

#include "reports/data/sql.hpp"
#include "reports/document.hpp"

namespace packlab::reports {

/// The report of an experiment that writes no sections of its own, from the planned runs.
std::vector<Block> overview_blocks(SQLite::Database& database);

}  // namespace packlab::reports
