#include "reports/data/published.hpp"

#include <SQLiteCpp/SQLiteCpp.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "model/formats/csv.hpp"
#include "reports/data/sql.hpp"

namespace packlab::reports {
namespace {

void create_table(SQLite::Database& database, const Node& entry, const std::string& name, const CsvRow& header) {
    if (!read_rows(database, "SELECT 1 FROM sqlite_master WHERE name = " + sql_text(name) + " COLLATE NOCASE")
             .rows.empty()) {
        entry.refuse(fmt::format("the database has a table \"{}\" of its own; give these figures another name", name));
    }
    std::vector<std::string> columns;
    for (const std::string& column : header.fields) {
        columns.push_back(sql_name(column) + " NUMERIC");
    }
    try {
        database.exec(fmt::format("CREATE TEMP TABLE {} ({})", sql_name(name), fmt::join(columns, ", ")));
    } catch (const SQLite::Exception& error) {
        entry.refuse(error.what());
    }
}

Published load_entry(SQLite::Database& database, const Node& entry) {
    Published published{entry.text_or("name", "published"), entry.at("source").text()};
    const std::string& file = entry.at("file").text();
    const std::vector<CsvRow> rows = parse_csv(entry.at("csv").text(), file);
    if (rows.empty()) {
        throw InputError({file}, "the file is empty");
    }
    const std::vector<std::string>& header = rows.front().fields;
    create_table(database, entry, published.name, rows.front());
    SQLite::Statement insert(database,
                             fmt::format("INSERT INTO temp.{} VALUES ({})", sql_name(published.name),
                                         fmt::join(std::vector<std::string>(header.size(), "nullif(?, '')"), ", ")));
    for (auto row = rows.begin() + 1; row != rows.end(); ++row) {
        if (row->fields.size() != header.size()) {
            throw InputError({file, row->line}, fmt::format("this row has {}, but the header has {}",
                                                            counted(std::ssize(row->fields), "field"), header.size()));
        }
        for (std::size_t column = 0; column < header.size(); ++column) {
            const std::string& field = row->fields[column];
            insert.bind(static_cast<int>(column) + 1, field);
            if (const std::optional<double> number = parse_real(field)) {
                published.spellings.try_emplace({header[column], *number}, field);
            }
        }
        insert.exec();
        insert.reset();
    }
    return published;
}

}  // namespace

std::vector<Published> load_published(SQLite::Database& database, const Node& report) {
    std::vector<Published> all;
    if (const Node* const entries = report.find("published")) {
        for (const Node& entry : entries->one_or_many()) {
            all.push_back(load_entry(database, entry));
        }
    }
    return all;
}

}  // namespace packlab::reports
