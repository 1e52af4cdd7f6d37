#pragma once

#include <SQLiteCpp/SQLiteCpp.h>

#include <chrono>
#include <filesystem>
#include <optional>

namespace packlab {

/// An open results database of the current format. A file that is not one is an InputError, and stays untouched.
class Database {
public:
    /// WAL needs memory that all users of the file share, so it is never used on a network file system.
    /// To `audit` is to read, after a check of every page. To `glance` is to read without that, however small the file.
    enum class Access { read, write, write_without_wal, audit, glance };

    /// For writing, the file is made if it is absent and migrated if it is old. For reading, an old one is migrated
    /// in a temporary copy.
    Database(const std::filesystem::path& path, Access access);

    /// An empty one in memory.
    Database();

    ~Database();
    Database(const Database&) = delete;
    Database& operator=(const Database&) = delete;

    SQLite::Database& sql() { return connection_; }

    /// Ends the writing, with every commit in the file itself. If a reader still prevents that after `patience`, it
    /// warns on standard error. The destructor does this too.
    void settle(std::chrono::milliseconds patience = std::chrono::seconds(2));

    /// The message for an error of this database, with its path and the system's cause.
    [[nodiscard]] std::string describe(const SQLite::Exception& error) const;

private:
    void prepare_to_write(int format, bool wants_log, bool is_remote);
    void log_ahead();

    std::string name_;
    SQLite::Database connection_;
    bool is_writing_file_ = false;
};

/// Takes the write lock at once: a transaction that reads first could not wait for it later.
class WriteTransaction {
public:
    explicit WriteTransaction(SQLite::Database& database);
    ~WriteTransaction();
    WriteTransaction(const WriteTransaction&) = delete;
    WriteTransaction& operator=(const WriteTransaction&) = delete;

    void commit();

private:
    SQLite::Database& database_;
    bool is_open_ = true;
};

/// A statement to run many times. An empty optional is NULL.
class Prepared {
public:
    Prepared(SQLite::Database& database, const char* sql) : statement_(database, sql) {}

    /// The first column of the first row, if there is one.
    template <class... Arguments>
    std::optional<std::int64_t> operator()(const Arguments&... arguments) {
        statement_.tryReset();
        [[maybe_unused]] int index = 0;
        (bind(++index, arguments), ...);
        const auto result = statement_.executeStep() ? std::optional(statement_.getColumn(0).getInt64()) : std::nullopt;
        statement_.reset();
        return result;
    }

    /// For a statement that always gives a row.
    template <class... Arguments>
    std::int64_t id(const Arguments&... arguments) {
        const std::optional<std::int64_t> result = (*this)(arguments...);
        return result ? *result : throw std::logic_error("no row from: " + statement_.getQuery());
    }

private:
    template <class Argument>
    void bind(int index, const Argument& argument) {
        if constexpr (requires { argument.has_value(); }) {
            argument ? bind(index, *argument) : statement_.bind(index);
        } else if constexpr (std::is_integral_v<Argument>) {
            statement_.bind(index, static_cast<std::int64_t>(argument));
        } else if constexpr (std::is_same_v<Argument, std::string_view>) {
            statement_.bind(index, std::string(argument));
        } else {
            statement_.bind(index, argument);
        }
    }

    SQLite::Statement statement_;
};

}  // namespace packlab
