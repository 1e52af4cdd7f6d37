#pragma once

#include "reports/data/published.hpp"
#include "reports/data/sql.hpp"
#include "reports/document.hpp"
#include "reports/formats/numbers.hpp"

namespace packlab::reports {

/// A heading, a text, and a table, a plot, layouts or a comparison: whichever of them the section has. Throws
/// InputError.
std::vector<Block> blocks_of(SQLite::Database& database, const Node& section, const std::vector<Published>& published);

/// The rows as they are, under their columns' names.
Table table_of(const Rows& rows, const NumberFormat& format = {});

}  // namespace packlab::reports
