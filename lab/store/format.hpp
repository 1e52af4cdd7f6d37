#pragma once

#include <SQLiteCpp/Database.h>

#include "model/errors.hpp"

namespace packlab {

/// The format that this build writes.
int current_format();

/// 0 for an empty database. Refuses one that is foreign, newer or damaged. Only if `is_checked_whole` is every page
/// read.
int checked_format(SQLite::Database& database, const Location& where, bool is_checked_whole);

/// To the current format, in one transaction.
void migrate(SQLite::Database& database, const Location& where);

/// Says that the database is damaged, and what to do.
std::string damage_text(std::string_view cause);

}  // namespace packlab
