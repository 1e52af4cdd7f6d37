#pragma once

#include "reports/data/sql.hpp"
#include "reports/document/document.hpp"

namespace packlab::reports {

/// Gives the tables that do not know their runs, such as those from SQL, what their cells tell: the instances and the
/// configurations that a row or a column names, and the values of `planned_runs` that it is keyed by.
void trace_cells(SQLite::Database& database, Document& document);

}  // namespace packlab::reports
