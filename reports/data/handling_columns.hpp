#pragma once

#include <string_view>

namespace SQLite {
class Database;
}

namespace packlab::reports {

/// Gives `planned_runs` the measures of `model/measures/handling.hpp`, if the text names any. Only then, since every
/// packing has to be read.
void add_handling_columns(SQLite::Database& database, std::string_view text);

}  // namespace packlab::reports
