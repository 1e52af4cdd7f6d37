#pragma once

#include "model/formats/node.hpp"
#include "reports/data/sql.hpp"
#include "reports/document/document.hpp"

namespace packlab::reports {

/// Adds `best_known`, `record_gap`, `record` and `record_source` to `planned_runs`. Each of `records` lists an
/// instance's name, its best known objective and the source.
void add_records(SQLite::Database& database, const Node& records);

/// How each configuration and each run stands to them.
std::vector<Block> record_blocks(SQLite::Database& database);

}  // namespace packlab::reports
