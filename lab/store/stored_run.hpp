#pragma once

#include <map>

#include "lab/store/database.hpp"
#include "model/formats/packing_json.hpp"
#include "reports/data/sql.hpp"
#include "reports/pictures/layout.hpp"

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

    /// Of its packing, or of a replay's. The stored one keeps the solver's order; this is in the order of loading.
    [[nodiscard]] reports::Layout layout_of(const Instance& instance, const Packing& packing) const;

    /// The columns that are worth showing, each on one line, without those that are empty.
    [[nodiscard]] std::vector<std::pair<std::string, std::string>> facts() const;

private:
    Location where_;
    std::map<std::string, reports::Value> columns_;
};

}  // namespace packlab
