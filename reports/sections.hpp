#pragma once

#include "reports/data/published.hpp"
#include "reports/data/sql.hpp"
#include "reports/document/document.hpp"

namespace packlab::reports {

/// A heading, a text, and a table, a plot, layouts or a comparison: whichever of them the section has. Throws
/// InputError. If the experiment `lacks_data`, a section may name runs and columns that are not there, and says so.
std::vector<Block> blocks_of(SQLite::Database& database, const Node& section, const std::vector<Published>& published,
                             bool lacks_data);

}  // namespace packlab::reports
