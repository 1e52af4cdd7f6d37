#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "model/formats/node.hpp"

namespace SQLite {
class Database;
}

namespace packlab::reports {

/// Figures from the literature, loaded as a temporary table.
struct Published {
    std::string name;    ///< Of the table.
    std::string source;  ///< The citation.

    /// Each figure as its authors printed it, by column, so that 0.10 keeps its zero.
    std::map<std::pair<std::string, double>, std::string> spellings;

    std::optional<Node> value;  ///< The column or expression that is an instance's objective.
    std::optional<Node> match;  ///< For columns of `planned_runs`, those of this table that must equal them.
};

/// A published objective for each instance that has one.
struct PublishedObjectives {
    std::string name;
    std::string source;
    std::map<std::int64_t, double> by_instance;
};

/// Loads each entry of a report's `published` list: its `name`, its `source`, and the `csv` text of its `file`.
std::vector<Published> load_published(SQLite::Database& database, const Node& report);

/// Of those that have a `value`. Without `match`, a row belongs to the instances that agree with it in every column
/// that is named like `instance` or like one of their axes.
std::vector<PublishedObjectives> objectives_in(SQLite::Database& database, const std::vector<Published>& all);

}  // namespace packlab::reports
