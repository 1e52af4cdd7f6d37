#pragma once

#include "model/formats/node.hpp"
#include "reports/data/sql.hpp"

namespace packlab::reports {

/// The rows of one table that pass some `where` maps. It checks each name and expression at its own line.
class Selection {
public:
    Selection(SQLite::Database& database, std::string_view table);

    [[nodiscard]] bool has(std::string_view column) const;

    /// The column's name, quoted.
    [[nodiscard]] std::string column(const Node& name) const;

    /// A column, or SQL over the columns, in brackets.
    [[nodiscard]] std::string expression(const Node& node) const;

    /// Keeps the rows in which the member's key has its value, or one of its values.
    void keep(const Node& condition);

    /// Likewise, but refuses a word that no row has in that column, since it is most likely misspelt.
    void keep_checked(const Node& condition);

    /// Lets SQL read these rows under that name, until the next call.
    void show_as(std::string_view view) const;

    /// SELECT `what` FROM the table WHERE the conditions hold, then `rest`.
    [[nodiscard]] Rows select(std::string_view what, std::string_view rest, const Location& where = {}) const;

    [[nodiscard]] const std::string& conditions() const { return conditions_; }

private:
    [[nodiscard]] std::string column(const std::string& name, const Location& where) const;

    SQLite::Database& database_;
    std::string table_;
    std::vector<std::string> columns_;
    std::string conditions_ = "1";
};

}  // namespace packlab::reports
