#pragma once

#include <map>
#include <string>

#include "lab/store/config_match.hpp"

namespace packlab {

/// Copies rows from one database to another. A row that a copy refers to is found by its content, or copied too.
class RowCopier {
public:
    RowCopier(SQLite::Database& source, SQLite::Database& target)
        : source_(source), target_(target), source_configs_(source), target_configs_(target) {}

    /// The target's id for a row of `experiments`, `instances`, `configs`, `builds`, `machines` or `packings`.
    std::int64_t id_for(const std::string& table, std::int64_t id);

    /// Inserts the rows that have `id` in the column `owner`, with `new_id` there. For `owner` "id", that is one row,
    /// which gets a new one. Returns the last id that was given. A run comes with `retired` -1, which is to be set.
    std::int64_t copy(const std::string& table, const std::string& owner, std::int64_t id,
                      std::optional<std::int64_t> new_id = {});

private:
    /// 0 if there is none, or if the source itself tells two spellings apart.
    std::int64_t same_config_as(const StoredConfig& config);

    SQLite::Database& source_;
    SQLite::Database& target_;
    ConfigMatcher source_configs_;
    ConfigMatcher target_configs_;
    std::map<std::pair<std::string, std::int64_t>, std::int64_t> ids_;
    std::map<std::string, SQLite::Statement> reading_;
    std::map<std::string, SQLite::Statement> writing_;
};

}  // namespace packlab
