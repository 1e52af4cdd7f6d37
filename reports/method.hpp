#pragma once

#include "reports/data/sql.hpp"
#include "reports/document/document.hpp"

namespace packlab::reports {

/// A paragraph, if the planned runs come from more than one machine, build or version of an outside solver.
std::vector<Block> warnings_of_mixing(SQLite::Database& database);

/// What was run, how and on what, from the planned runs.
std::vector<Block> method_blocks(SQLite::Database& database, std::string_view profile);

}  // namespace packlab::reports
