#pragma once

#include "reports/data/sql.hpp"
#include "reports/document/document.hpp"

namespace packlab::reports {

/// What was run, how and on what, from the planned runs.
std::vector<Block> method_blocks(SQLite::Database& database, std::string_view profile);

}  // namespace packlab::reports
