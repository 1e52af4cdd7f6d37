#include "lab/serve/sql_guard.hpp"

#include <SQLiteCpp/Database.h>
#include <sqlite3.h>

namespace packlab::serve {
namespace {

constexpr int steps_between_looks = 2000;
constexpr int longest_value_bytes = 256 << 20;
constexpr std::int64_t most_heap_bytes = std::int64_t{2} << 30U;

int authorise(void* /*unused*/, int action, const char* first, const char* second, const char* /*schema*/,
              const char* /*view*/) {
    const auto is = [](const char* word, const char* name) {
        return word != nullptr && sqlite3_stricmp(word, name) == 0;
    };
    // Some pragmas act as soon as they are parsed.
    const bool is_denied =
        action == SQLITE_ATTACH || action == SQLITE_DETACH ||
        (action == SQLITE_PRAGMA && !is(first, "table_info") && !is(first, "table_xinfo")) ||
        (action == SQLITE_FUNCTION && (is(second, "load_extension") || is(second, "fts3_tokenizer")));
    return is_denied ? SQLITE_DENY : SQLITE_OK;
}

}  // namespace

SqlGuard::SqlGuard(SQLite::Database& database, std::chrono::seconds limit)
    : database_(database), deadline_(std::chrono::steady_clock::now() + limit) {
    sqlite3* const handle = database_.getHandle();
    sqlite3_hard_heap_limit64(most_heap_bytes);
    sqlite3_limit(handle, SQLITE_LIMIT_ATTACHED, 0);
    sqlite3_limit(handle, SQLITE_LIMIT_LENGTH, longest_value_bytes);
    sqlite3_set_authorizer(handle, authorise, nullptr);
    sqlite3_progress_handler(
        handle, steps_between_looks, [](void* own) { return static_cast<SqlGuard*>(own)->is_late() ? 1 : 0; }, this);
}

SqlGuard::~SqlGuard() {
    sqlite3_progress_handler(database_.getHandle(), 0, nullptr, nullptr);
    sqlite3_set_authorizer(database_.getHandle(), nullptr, nullptr);
}

}  // namespace packlab::serve
