#include "reports/data/sql.hpp"

#include <SQLiteCpp/Database.h>
#include <fmt/format.h>
#include <sqlite3.h>

#include <memory>

#include "model/text.hpp"

namespace packlab::reports {
namespace {

// SQLiteCpp's Statement tells neither whether it writes nor whether text follows it.
using Statement = std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_finalize)>;

/// Empty if `sql` holds no statement. Moves `sql` past the one that it prepares.
Statement prepare(sqlite3* database, std::string_view& sql, const Location& where) {
    sqlite3_stmt* statement = nullptr;
    const char* tail = nullptr;
    if (sqlite3_prepare_v2(database, sql.data(), static_cast<int>(sql.size()), &statement, &tail) != SQLITE_OK) {
        throw InputError(where, sqlite3_errmsg(database));
    }
    sql.remove_prefix(tail - sql.data());
    return {statement, sqlite3_finalize};
}

Value value_at(sqlite3_stmt* statement, int column) {
    switch (sqlite3_column_type(statement, column)) {
        case SQLITE_NULL:
            return {};
        case SQLITE_INTEGER:
            return std::int64_t{sqlite3_column_int64(statement, column)};
        case SQLITE_FLOAT:
            return sqlite3_column_double(statement, column);
        default:
            const auto* const bytes = static_cast<const char*>(sqlite3_column_blob(statement, column));
            return bytes != nullptr ? std::string(bytes, sqlite3_column_bytes(statement, column)) : "";
    }
}

}  // namespace

Rows read_rows(SQLite::Database& database, std::string_view sql, const Location& where) {
    return read_rows(database, sql, where, {});
}

Rows read_rows(SQLite::Database& database, std::string_view sql, const Location& where, RowLimit limit) {
    const Statement statement = prepare(database.getHandle(), sql, where);
    if (!statement || prepare(database.getHandle(), sql, where)) {
        throw InputError(where, "give exactly one SQL statement");
    }
    const int width = sqlite3_column_count(statement.get());
    // ATTACH and BEGIN count as read-only, but have no columns.
    if (sqlite3_stmt_readonly(statement.get()) == 0 || width == 0) {
        throw InputError(where, "this SQL is read-only: give a statement that returns rows and changes nothing");
    }
    Rows read;
    std::size_t bytes = 0;
    for (int column = 0; column < width; ++column) {
        read.names.emplace_back(sqlite3_column_name(statement.get(), column));
    }
    for (int status = sqlite3_step(statement.get()); status != SQLITE_DONE; status = sqlite3_step(statement.get())) {
        if (status != SQLITE_ROW) {
            throw InputError(where, database.getErrorMsg());
        }
        if (read.rows.size() == limit.rows || bytes > limit.bytes) {
            read.is_cut_short = true;
            break;
        }
        Row& row = read.rows.emplace_back(width);
        for (int column = 0; column < width; ++column) {
            row[column] = value_at(statement.get(), column);
            const auto* const text = std::get_if<std::string>(&row[column]);
            bytes += text != nullptr ? text->size() : sizeof(double);
        }
    }
    return read;
}

std::vector<std::string> columns_of(SQLite::Database& database, std::string_view table) {
    return read_rows(database, fmt::format("SELECT * FROM {} LIMIT 0", sql_name(table))).names;
}

std::string sql_name(std::string_view name) {
    return '"' + replaced(name, "\"", "\"\"") + '"';
}

std::string sql_text(std::string_view text) {
    return '\'' + replaced(text, "'", "''") + '\'';
}

std::string sql_equality(std::string_view name, const Value& value) {
    const auto* const text = std::get_if<std::string>(&value);
    return fmt::format("{} IS {}", sql_name(name),
                       text != nullptr ? sql_text(*text) : (number_in(value) ? text_in(value) : "NULL"));
}

std::optional<double> number_in(const Value& value) {
    if (const auto* const whole = std::get_if<std::int64_t>(&value)) {
        return static_cast<double>(*whole);
    }
    const auto* const real = std::get_if<double>(&value);
    return real != nullptr ? std::optional(*real) : std::nullopt;
}

std::string text_in(const Value& value) {
    return std::visit(
        []<class Held>(const Held& held) -> std::string {
            if constexpr (std::is_same_v<Held, std::monostate>) {
                return "";
            } else {
                return fmt::format("{}", held);
            }
        },
        value);
}

}  // namespace packlab::reports
