#include "lab/store/database.hpp"

#include <fmt/format.h>
#include <sqlite3.h>

#include "lab/build_info.hpp"
#include "model/errors.hpp"
#include "reports/data/aggregates.hpp"

namespace packlab {
namespace {

constexpr int application_id = 0x504B4C42;  // "PKLB"
constexpr int patience_ms = 60'000;

SQLite::Database connect(const std::filesystem::path& path, Database::Access access) {
    std::error_code ignored;
    const bool is_reading = access == Database::Access::read;
    if (is_reading && !std::filesystem::exists(path, ignored)) {
        throw InputError({path.string()}, "there is no such database; `lab run` makes one, and --db names another");
    }
    if (!is_reading) {
        std::filesystem::create_directories(path.parent_path(), ignored);
    }
    try {
        // From the root, so that no name has a special meaning to SQLite.
        return {std::filesystem::absolute(path).string(),
                is_reading ? SQLite::OPEN_READONLY : SQLite::OPEN_READWRITE | SQLite::OPEN_CREATE, patience_ms};
    } catch (const std::exception& error) {
        throw InputError({path.string()}, error.what());
    }
}

/// 0 for an empty database.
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
    if (format > std::ssize(migrations())) {
        throw InputError(
            where, fmt::format("a newer PackLab wrote this database: it has format {}, and this one reads up to {}",
                               format, migrations().size()));
    }
    return format;
}

void migrate(SQLite::Database& database, const Location& where) {
    const std::vector<const char*> steps = migrations();
    WriteTransaction transaction(database);
    // Asked again under the lock, since another program may have been quicker.
    for (std::size_t format = format_of(database, where); format < steps.size(); ++format) {
        database.exec(steps[format]);
    }
    database.exec(fmt::format("PRAGMA application_id = {}; PRAGMA user_version = {}", application_id, steps.size()));
    transaction.commit();
}

}  // namespace

Database::Database(const std::filesystem::path& path, Access access) : connection_(connect(path, access)) {
    const Location where{path.string()};
    try {
        const int format = format_of(connection_, where);
        if (access == Access::read && format == 0) {
            throw InputError(where, "the database is empty");
        }
        if (access == Access::write) {
            if (format < std::ssize(migrations())) {
                migrate(connection_, where);
            }
            // A commit then costs no wait for the disk. A crash of the program loses nothing; a power cut may lose
            // the last runs, but never the file.
            connection_.exec(
                "PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA foreign_keys = ON;"
                "PRAGMA wal_autocheckpoint = 10000; PRAGMA cache_size = -32000");
            is_writing_file_ = true;
        }
    } catch (const SQLite::Exception& error) {
        throw InputError(where, error.what());
    }
    reports::add_aggregates(connection_);
}

Database::Database() : connection_(":memory:", SQLite::OPEN_READWRITE) {
    migrate(connection_, {});
}

Database::~Database() {
    if (is_writing_file_) {
        // At rest it is one plain file, which can be read in a read-only folder. If others have it open, this fails
        // and the last writer does it.
        sqlite3_busy_timeout(connection_.getHandle(), 0);
        connection_.tryExec("PRAGMA journal_mode = DELETE");
    }
}

WriteTransaction::WriteTransaction(SQLite::Database& database) : database_(database) {
    database.exec("BEGIN IMMEDIATE");
}

WriteTransaction::~WriteTransaction() {
    if (is_open_) {
        database_.tryExec("ROLLBACK");
    }
}

void WriteTransaction::commit() {
    database_.exec("COMMIT");
    is_open_ = false;
}

}  // namespace packlab
