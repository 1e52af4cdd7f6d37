#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "model/errors.hpp"

namespace SQLite {
class Database;
}

namespace packlab::reports {

using Value = std::variant<std::monostate, std::int64_t, double, std::string>;
using Row = std::vector<Value>;

struct Rows {
    std::vector<std::string> names;
    std::vector<Row> rows;
    bool is_cut_short = false;  ///< By a limit.
};

struct RowLimit {
    std::size_t rows = SIZE_MAX;
    std::size_t bytes = SIZE_MAX;
};

/// Runs one statement that only reads. Anything wrong with it is an InputError at `where`.
Rows read_rows(SQLite::Database& database, std::string_view sql, const Location& where = {});
Rows read_rows(SQLite::Database& database, std::string_view sql, const Location& where, RowLimit limit);

std::vector<std::string> columns_of(SQLite::Database& database, std::string_view table);

std::string sql_name(std::string_view name);
std::string sql_text(std::string_view text);

/// Such as `"seed" IS 3`.
std::string sql_equality(std::string_view name, const Value& value);

std::optional<double> number_in(const Value& value);

/// Every digit of a number; nothing for NULL.
std::string text_in(const Value& value);

}  // namespace packlab::reports
