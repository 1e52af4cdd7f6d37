#include "lab/store/generated.hpp"

#include <SQLiteCpp/VariadicBind.h>

namespace packlab {
namespace {

constexpr const char* keep_generated_sql = "INSERT OR IGNORE INTO generated VALUES (?, ?, ?)";

}  // namespace

std::optional<std::string> find_generated(SQLite::Database& database, const Generation& generation) {
    SQLite::Statement row(database,
                          "SELECT json FROM generated WHERE command = ?1 AND (program = ?2 OR NOT ?3) "
                          "ORDER BY program = ?2 DESC, rowid DESC");
    SQLite::bind(row, generation.command(), generation.version, generation.has_files ? 1 : 0);
    return row.executeStep() ? std::optional(row.getColumn(0).getString()) : std::nullopt;
}

void keep_generated(SQLite::Database& database, const Generation& generation, const std::string& json) {
    Prepared(database, keep_generated_sql)(generation.command(), generation.version, json);
}

void copy_generated(SQLite::Database& source, SQLite::Database& target) {
    Prepared keep(target, keep_generated_sql);
    for (SQLite::Statement row(source, "SELECT command, program, json FROM generated"); row.executeStep();) {
        keep(row.getColumn(0).getString(), row.getColumn(1).getString(), row.getColumn(2).getString());
    }
}

}  // namespace packlab
