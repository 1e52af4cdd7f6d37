#pragma once

#include <map>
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
};

/// Loads each entry of a report's `published` list: its `name`, its `source`, and the `csv` text of its `file`.
std::vector<Published> load_published(SQLite::Database& database, const Node& report);

}  // namespace packlab::reports
