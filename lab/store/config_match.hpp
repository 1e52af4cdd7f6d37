#pragma once

// A run that was stored before a parameter existed was done at that parameter's default. So two configurations are the
// same if they agree once the defaults of what they lack are filled in.

#include <map>
#include <vector>
#include "lab/store/database.hpp"

namespace packlab {

/// An SQL expression for the parameters with those defaults, from expressions for the solver's name and their JSON.
std::string completed_parameters_sql(std::string_view solver, std::string_view parameters);

/// A row of the table `configs`, without its id.
struct StoredConfig {
    std::string solver;
    std::string parameters;
    std::string budget;
    std::int64_t repeats = 0;
};

/// The configurations that a database had when this was made.
class ConfigMatcher {
public:
    explicit ConfigMatcher(SQLite::Database& database);

    /// The ids of those that are the same; the one that is spelled alike comes first, and then the newest.
    std::vector<std::int64_t> ids_of(const StoredConfig& config);

private:
    std::string key_of(const StoredConfig& config);

    SQLite::Statement complete_;
    std::multimap<std::string, std::pair<std::int64_t, std::string>> rows_;  ///< Each id with its parameters.
};

}  // namespace packlab
