#include "lab/store/row_copier.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <vector>
#include "lab/store/format.hpp"
#include "lab/system/hash.hpp"

namespace packlab {
namespace {

/// The columns that tell a table's rows apart in any database.
const std::string& natural_key_of(const std::string& table) {
    static const std::map<std::string, std::string> keys{{"experiments", "name"},
                                                         {"instances", "hash"},
                                                         {"packings", "hash"},
                                                         {"configs", "solver, parameters, budget, repeats"},
                                                         {"builds", "source_hash, compiler, cuda"},
                                                         {"machines", "cpu, cores, vectors, gpu, system"}};
    return keys.at(table);
}

std::string table_named_by(const std::string& column) {
    return column == "baseline_id" ? "configs" : column.substr(0, column.rfind('_')) + "s";
}

std::string marks_for(int count) {
    return fmt::format("{}", fmt::join(std::vector<char>(count, '?'), ", "));
}

void bind_copy(SQLite::Statement& statement, int index, const SQLite::Column& value) {
    if (value.isInteger()) {
        statement.bind(index, value.getInt64());
    } else if (value.isFloat()) {
        statement.bind(index, value.getDouble());
    } else if (value.isNull()) {
        statement.bind(index);
    } else {
        statement.bind(index, value.getString());
    }
}

SQLite::Statement& cached(std::map<std::string, SQLite::Statement>& statements, SQLite::Database& database,
                          const std::string& sql) {
    SQLite::Statement& statement = statements.try_emplace(sql, database, sql).first->second;
    statement.reset();
    return statement;
}

}  // namespace

std::int64_t RowCopier::id_for(const std::string& table, std::int64_t id) {
    std::int64_t& known = ids_[{table, id}];
    if (known != 0) {
        return known;
    }
    const std::string& key = natural_key_of(table);
    SQLite::Statement& row = cached(reading_, source_, fmt::format("SELECT {} FROM {} WHERE id = ?", key, table));
    row.bind(1, id);
    if (!row.executeStep()) {
        throw SQLite::Exception(fmt::format("the table {} lacks row {}", table, id));
    }
    SQLite::Statement& twin =
        cached(writing_, target_,
               fmt::format("SELECT id FROM {} WHERE ({}) = ({})", table, key, marks_for(row.getColumnCount())));
    for (int column = 0; column < row.getColumnCount(); ++column) {
        bind_copy(twin, column + 1, row.getColumn(column));
    }
    known = twin.executeStep() ? twin.getColumn(0).getInt64() : 0;
    twin.reset();
    if (known == 0 && table == "configs") {
        known = same_config_as({row.getColumn(0).getString(), row.getColumn(1).getString(),
                                row.getColumn(2).getString(), row.getColumn(3).getInt64()});
    }
    known = known != 0 ? known : copy(table, "id", id);
    return known;
}

std::int64_t RowCopier::same_config_as(const StoredConfig& config) {
    const std::vector<std::int64_t> same = target_configs_.ids_of(config);
    return same.empty() || source_configs_.ids_of(config).size() > 1 ? 0 : same.front();
}

std::int64_t RowCopier::copy(const std::string& table, const std::string& owner, std::int64_t id,
                             std::optional<std::int64_t> new_id) {
    SQLite::Statement& row = cached(reading_, source_, fmt::format("SELECT * FROM {} WHERE {} = ?", table, owner));
    row.bind(1, id);
    SQLite::Statement& insert =
        cached(writing_, target_, fmt::format("INSERT INTO {} VALUES ({})", table, marks_for(row.getColumnCount())));
    while (row.executeStep()) {
        if (table == "packings" && hash_of(row.getColumn("json").getString()) != row.getColumn("hash").getString()) {
            throw SQLite::Exception(damage_text("a packing does not match its hash"));
        }
        insert.reset();
        for (int column = 0; column < row.getColumnCount(); ++column) {
            const std::string name = row.getColumnName(column);
            const SQLite::Column value = row.getColumn(column);
            if (name == owner) {
                new_id ? insert.bind(column + 1, *new_id) : insert.bind(column + 1);
            } else if (name == "retired") {
                insert.bind(column + 1, -1);
            } else if (name.ends_with("_id") && !value.isNull()) {
                insert.bind(column + 1, id_for(table_named_by(name), value.getInt64()));
            } else {
                bind_copy(insert, column + 1, value);
            }
        }
        insert.exec();
    }
    return target_.getLastInsertRowid();
}

}  // namespace packlab
