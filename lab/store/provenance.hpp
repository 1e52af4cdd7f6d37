#pragma once

#include "lab/store/database.hpp"

namespace packlab {

/// The database's ids for this build and this machine. 0 if it has none.
struct Provenance {
    std::int64_t build = 0;
    std::int64_t machine = 0;
};

/// Writes nothing.
Provenance look_up_provenance(SQLite::Database& database);

Provenance store_provenance(SQLite::Database& database);

/// SQL over `results` or `runs` for the runs of another build or machine. An outside solver's build is its own.
std::string is_old_sql(const Provenance& own);

}  // namespace packlab
