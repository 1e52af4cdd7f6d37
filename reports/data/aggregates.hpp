#pragma once

namespace SQLite {
class Database;
}

namespace packlab::reports {

/// Gives the connection's SQL the aggregates mean, median, geomean and stdev. They pass over NULL and text.
void add_aggregates(SQLite::Database& database);

}  // namespace packlab::reports
