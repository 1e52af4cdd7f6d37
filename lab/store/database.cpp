#include "lab/store/database.hpp"

#include <SQLiteCpp/Backup.h>
#include <fmt/format.h>
#include <sqlite3.h>
#include <sys/vfs.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <iostream>
#include <utility>

#include "lab/store/format.hpp"
#include "model/text.hpp"
#include "reports/data/aggregates.hpp"

namespace packlab {
namespace {

constexpr int patience_ms = 60'000;

/// A reader checks no larger file whole, so that a query stays quick. Damage that it meets is still an error.
constexpr std::uintmax_t most_bytes_checked_by_reader = 64U << 20U;

SQLite::Database connect(const std::filesystem::path& path, int flags) {
    // From the root, so that no name has a special meaning to SQLite.
    return {std::filesystem::absolute(path).string(), flags, patience_ms};
}

SQLite::Database connect_to_read(const std::filesystem::path& path) {
    if (std::error_code ignored; !std::filesystem::exists(path, ignored)) {
        throw InputError({path.string()}, "there is no such database; `lab run` makes one, and --db names another");
    }
    SQLite::Database connection = connect(path, SQLite::OPEN_READONLY);
    const char* const first_read = "PRAGMA user_version";
    if (connection.tryExec(first_read) != SQLITE_OK && connection.getExtendedErrorCode() == SQLITE_READONLY_ROLLBACK) {
        // A writer was killed, and only another can undo its last step.
        connect(path, SQLite::OPEN_READWRITE).exec(first_read);
    }
    return connection;
}

bool only_reads(Database::Access access) {
    return access == Database::Access::read || access == Database::Access::audit || access == Database::Access::glance;
}

SQLite::Database connect_for(const std::filesystem::path& path, Database::Access access) {
    try {
        if (only_reads(access)) {
            return connect_to_read(path);
        }
        std::error_code ignored;
        std::filesystem::create_directories(path.parent_path(), ignored);
        return connect(path, SQLite::OPEN_READWRITE | SQLite::OPEN_CREATE);
    } catch (const SQLite::Exception& error) {
        throw InputError({path.string()}, error.what());
    }
}

/// WAL needs memory that all users of the file share, which these file systems do not give.
bool is_on_network(const std::filesystem::path& path) {
    // NFS, SMB, SMB2, CIFS, AFS, kAFS, Ceph, Lustre, GPFS, BeeGFS, PanFS, 9p, FUSE, OCFS2, GFS2, Coda and vboxsf.
    constexpr std::array<std::uint32_t, 17> types{
        0x6969,     0x517B,     0xFE534D42, 0xFF534D42, 0x5346414F, 0x6B414653, 0x00C36400, 0x0BD00BD0, 0x47504653,
        0x19830326, 0xAAD7AAEA, 0x01021997, 0x65735546, 0x7461636F, 0x01161970, 0x73757245, 0x786F4256};
    struct statfs system {};
    return statfs(path.c_str(), &system) == 0 &&
           std::ranges::count(types, static_cast<std::uint32_t>(system.f_type)) > 0;
}

bool is_larger_than(const std::filesystem::path& path, std::uintmax_t bytes) {
    std::error_code error;
    return std::filesystem::file_size(path, error) > bytes && !error;
}

/// SQLite reads the missing end of a last page as zeros, and its own checks pass that.
void check_length(SQLite::Database& database, const std::string& path) {
    std::error_code has_no_size;
    const std::uintmax_t bytes = std::filesystem::file_size(path, has_no_size);
    const auto page = static_cast<std::uintmax_t>(database.execAndGet("PRAGMA page_size").getInt64());
    // A log may hold the page that a full disk cut short.
    if (!has_no_size && bytes % page != 0 && !is_larger_than(path + "-wal", 0) &&
        !is_larger_than(path + "-journal", 0)) {
        throw InputError({path},
                         damage_text(fmt::format("its last page lacks {}",
                                                 counted(static_cast<std::int64_t>(page - bytes % page), "byte"))));
    }
}

struct Checkpoint {
    int code = SQLITE_OK;
    int system_error = 0;
    bool is_whole = false;
};

/// Moves the log into the file while a second connection holds the lock for writing, so that no program writes
/// meanwhile. Before SQLite 3.51.3, a commit beside a checkpoint can corrupt the file (sqlite.org/wal.html, "The
/// WAL-Reset Bug").
Checkpoint checkpoint_in_turn(sqlite3* handle, int wait_ms) {
    try {
        SQLite::Database turn(sqlite3_db_filename(handle, "main"), SQLite::OPEN_READWRITE, wait_ms);
        const WriteTransaction lock(turn);
        int logged = 0;
        int moved = 0;
        const int code = sqlite3_wal_checkpoint_v2(handle, "main", SQLITE_CHECKPOINT_PASSIVE, &logged, &moved);
        return {code, code == SQLITE_IOERR ? errno : 0, code == SQLITE_OK && logged == moved};
    } catch (const SQLite::Exception& error) {
        return {error.getErrorCode()};
    }
}

/// In place of SQLite's own checkpoints. One that fails is tried again after the next commit.
int after_commit(void* /*unused*/, sqlite3* handle, const char* /*schema*/, int logged_pages) {
    constexpr int most_logged_pages = 10'000;
    constexpr int wait_ms = 1000;
    if (logged_pages >= most_logged_pages) {
        checkpoint_in_turn(handle, wait_ms);
    }
    return SQLITE_OK;
}

}  // namespace

Database::Database(const std::filesystem::path& path, Access access)
    : name_(path.string()), connection_(connect_for(path, access)) {
    // Closing would otherwise move the log of a file that is refused into it.
    const auto keep_log = [&](bool keeps) {
        sqlite3_db_config(connection_.getHandle(), SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, keeps ? 1 : 0, nullptr);
    };
    try {
        keep_log(is_larger_than(name_ + "-wal", 0));
        const bool is_checked_whole =
            access == Access::read ? !is_larger_than(path, most_bytes_checked_by_reader) : access != Access::glance;
        const int format = checked_format(connection_, {name_}, is_checked_whole);
        check_length(connection_, name_);
        keep_log(false);
        if (!only_reads(access)) {
            prepare_to_write(format, access == Access::write, is_on_network(path));
        } else if (format == 0) {
            throw InputError({name_}, "the database is empty");
        } else if (format < current_format()) {
            SQLite::Database copy("", SQLite::OPEN_READWRITE | SQLite::OPEN_CREATE);
            SQLite::Backup(copy, connection_).executeStep();
            migrate(copy, {name_});
            connection_ = std::move(copy);
        }
    } catch (const SQLite::Exception& error) {
        throw InputError({}, describe(error));
    }
    reports::add_aggregates(connection_);
}

Database::Database() : connection_(":memory:", SQLite::OPEN_READWRITE) {
    migrate(connection_, {});
}

Database::~Database() {
    settle();
}

void Database::prepare_to_write(int format, bool wants_log, bool is_remote) {
    if (sqlite3_db_readonly(connection_.getHandle(), "main") == 1) {
        throw InputError({name_}, "the database is read-only; make it writable, or name another with --db");
    }
    sqlite3_wal_hook(connection_.getHandle(), after_commit, nullptr);
    // The mode is kept in the file, so one that a killed run left in WAL would stay so. Only its last user can end
    // that.
    if ((!wants_log || is_remote) && connection_.tryExec("PRAGMA journal_mode = DELETE") != SQLITE_OK && is_remote &&
        connection_.execAndGet("PRAGMA journal_mode").getString() == "wal") {
        throw InputError(
            {name_}, "another program has it open in WAL mode, which is unsafe on this file system; end that first");
    }
    if (format < current_format()) {
        migrate(connection_, {name_});
    }
    if (wants_log && !is_remote) {
        log_ahead();
    }
    connection_.exec("PRAGMA foreign_keys = ON; PRAGMA cache_size = -32000");
    is_writing_file_ = true;
}

/// A commit then costs no wait for the disk. A crash of the program loses nothing; a power cut may lose the last runs,
/// but never the file.
void Database::log_ahead() {
    const char* const switch_mode = "PRAGMA journal_mode = WAL";
    // SQLite does not wait for its lock here as it does elsewhere.
    for (int waited = 0; waited < patience_ms && connection_.tryExec(switch_mode) == SQLITE_BUSY;) {
        waited += sqlite3_sleep(5);
    }
    connection_.exec(switch_mode);
    connection_.exec("PRAGMA synchronous = NORMAL");
}

void Database::settle(std::chrono::milliseconds patience) {
    if (!std::exchange(is_writing_file_, false)) {
        return;
    }
    sqlite3* const handle = connection_.getHandle();
    // Then it can be read in a read-only folder. If others have it open, this fails and the last writer does it.
    sqlite3_busy_timeout(handle, 0);
    if (connection_.tryExec("PRAGMA journal_mode = DELETE") == SQLITE_OK) {
        return;
    }
    // Until then, a copy of the one file must still have every run.
    constexpr int step_ms = 10;
    for (auto waited = 0; waited <= patience.count(); waited += sqlite3_sleep(step_ms)) {
        const Checkpoint checkpoint = checkpoint_in_turn(handle, 0);
        if (checkpoint.is_whole) {
            return;
        }
        if (checkpoint.code != SQLITE_OK && checkpoint.code != SQLITE_BUSY) {
            std::cerr << fmt::format(
                "{0}: {1}{2}, so the last changes are still in {0}-wal, and a copy of {0} alone would lack them. Keep "
                "both "
                "files; once there is room, give the same command again.\n",
                name_, sqlite3_errstr(checkpoint.code),
                checkpoint.system_error != 0 ? fmt::format(" ({})", std::strerror(checkpoint.system_error)) : "");
            return;
        }
    }
    std::cerr << fmt::format(
        "{0}: another program is in the middle of reading it, so the last changes are still in {0}-wal, and a copy of "
        "{0} alone would lack them. Close that program and give the same command again, or copy with the command "
        ".backup of sqlite3.\n",
        name_);
}

std::string Database::describe(const SQLite::Exception& error) const {
    const int code = error.getErrorCode();
    if (code == SQLITE_CORRUPT) {
        return fmt::format("{}: {}", name_, damage_text(error.what()));
    }
    const int cause =
        code == SQLITE_IOERR || code == SQLITE_CANTOPEN ? sqlite3_system_errno(connection_.getHandle()) : 0;
    return fmt::format("{}: {}{}", name_, error.what(), cause != 0 ? fmt::format(" ({})", std::strerror(cause)) : "");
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
