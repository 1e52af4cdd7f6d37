#include "lab/store/format.hpp"

#include <fmt/format.h>

#include "lab/store/database.hpp"
#include "lab/system/build_info.hpp"
#include "model/text.hpp"
#include "reports/data/sql.hpp"

namespace packlab {
namespace {

constexpr int application_id = 0x504B4C42;  // "PKLB"

int format_of(SQLite::Database& database, const Location& where) {
    SQLite::Statement header(database,
                             "SELECT application_id, user_version, (SELECT count(*) FROM sqlite_master) "
                             "FROM pragma_application_id, pragma_user_version");
    header.executeStep();
    const int id = header.getColumn(0);
    const int format = header.getColumn(1);
    const bool is_empty = id == 0 && format == 0 && header.getColumn(2).getInt() == 0;
    if (!is_empty && (id != application_id || format < 1)) {
        throw InputError(where, "this database is not PackLab's");
    }
    if (format > current_format()) {
        throw InputError(
            where, fmt::format("a newer PackLab wrote this database: it has format {}, and this one reads up to {}",
                               format, current_format()));
    }
    return format;
}

void check_tables(SQLite::Database& database, int format, const Location& where) {
    SQLite::Database model(":memory:", SQLite::OPEN_READWRITE);
    for (int step = 0; step < format; ++step) {
        model.exec(migrations()[step]);
    }
    Prepared has(database, "SELECT 1 FROM sqlite_master WHERE type = ? AND name = ?");
    for (const reports::Row& row : reports::read_rows(model, "SELECT type, name FROM sqlite_master").rows) {
        const std::string type = reports::text_in(row[0]);
        const std::string name = reports::text_in(row[1]);
        if (!has(type, name)) {
            throw InputError(where, damage_text(fmt::format("it lacks the {} {}", type, name)));
        }
    }
}

}  // namespace

int current_format() {
    return static_cast<int>(migrations().size());
}

int checked_format(SQLite::Database& database, const Location& where, bool is_checked_whole) {
    const SQLite::Transaction snapshot(database);
    const int format = format_of(database, where);
    check_tables(database, format, where);
    if (is_checked_whole) {
        if (const std::string verdict = database.execAndGet("PRAGMA quick_check(1)").getString(); verdict != "ok") {
            throw InputError(where, damage_text(verdict.substr(verdict.rfind('\n') + 1)));
        }
    }
    return format;
}

void migrate(SQLite::Database& database, const Location& where) {
    WriteTransaction transaction(database);
    // Asked again under the lock, since another program may have been quicker.
    for (int format = format_of(database, where); format < current_format(); ++format) {
        database.exec(migrations()[format]);
    }
    database.exec(
        fmt::format("PRAGMA application_id = {}; PRAGMA user_version = {}", application_id, current_format()));
    transaction.commit();
}

std::string damage_text(std::string_view cause) {
    return fmt::format("the database is damaged ({}); the command .recover of sqlite3 can save what is left",
                       on_one_line(cause));
}

}  // namespace packlab
