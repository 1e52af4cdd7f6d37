#pragma once

#include <map>

#include "lab/store/database.hpp"
#include "model/formats/packing_json.hpp"
#include "reports/data/sql.hpp"

namespace packlab {

/// One run, with all that the database has of it.
class StoredRun {
public:
    /// Throws InputError at `where` if there is none.
    StoredRun(SQLite::Database& database, std::int64_t id, const Location& where);

    /// A column of `run_history`; or `build`, `machine`, `clock_readings`, `instance_json` or `packing_json`.
    [[nodiscard]] const reports::Value& at(const std::string& column) const { return columns_.at(column); }
    [[nodiscard]] std::string text(const std::string& column) const { return reports::text_in(at(column)); }
    [[nodiscard]] std::optional<std::int64_t> whole(const std::string& column) const;

    [[nodiscard]] Instance instance() const;

    /// Throws InputError unless its status is ok.
    [[nodiscard]] StatedPacking packing() const;

private:
    Location where_;
    std::map<std::string, reports::Value> columns_;
};

}  // namespace packlab
