#pragma once

// What users' generators wrote, so that none is started twice for one instance.

#include "lab/experiment/generation.hpp"
#include "lab/store/database.hpp"

namespace packlab {

/// A generator whose files have gone counts as unchanged.
std::optional<std::string> find_generated(SQLite::Database& database, const Generation& generation);

void keep_generated(SQLite::Database& database, const Generation& generation, const std::string& json);

void copy_generated(SQLite::Database& source, SQLite::Database& target);

}  // namespace packlab
