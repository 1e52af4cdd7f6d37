#pragma once

#include <chrono>

#include "reports/data/sql.hpp"

namespace packlab::serve {

/// While it lives, SQL on the connection reaches no other file and no extension, and ends at the time limit.
class SqlGuard {
public:
    SqlGuard(SQLite::Database& database, std::chrono::seconds limit);
    ~SqlGuard();
    SqlGuard(const SqlGuard&) = delete;
    SqlGuard& operator=(const SqlGuard&) = delete;

    [[nodiscard]] bool is_late() const { return std::chrono::steady_clock::now() > deadline_; }

private:
    SQLite::Database& database_;
    std::chrono::steady_clock::time_point deadline_;
};

}  // namespace packlab::serve
