#pragma once

#include "model/formats/node.hpp"

namespace SQLite {
class Database;
}

namespace packlab::reports {

/// Gives the connection's SQL the aggregates mean, median, geomean and stdev. They pass over NULL and text.
void add_aggregates(SQLite::Database& database);

/// The key `aggregate` of a table's value or a claim. Throws InputError if SQL has no such aggregate.
std::string aggregate_in(const Node& value, std::string_view otherwise = "mean");

}  // namespace packlab::reports
