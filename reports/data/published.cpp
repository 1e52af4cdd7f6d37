#include "reports/data/published.hpp"

#include <SQLiteCpp/SQLiteCpp.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "model/sheets/csv.hpp"
#include "reports/data/planned_runs.hpp"
#include "reports/data/selection.hpp"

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
    if (const Node* const value = entry.find("value")) {
        published.value = *value;
    } else if (std::ranges::count(header, "objective") > 0) {
        published.value = entry.with_text("objective");
    }
    if (const Node* const match = entry.find("match")) {
        published.match = *match;
    }
    return published;
}

Node match_by_names(SQLite::Database& database, const Published& published, const Node& value) {
    const Selection table(database, published.name);
    Node match(Node::Kind::map, std::make_shared<std::string>(value.where().source), value.where().line);
    for (const Row& row :
         read_rows(database, "SELECT 'instance' UNION SELECT key FROM planned_instances i, json_each(i.axes)").rows) {
        const std::string key = text_in(row.front());
        if (table.has(key)) {
            match.add(value.with_text(key), key == "seed" ? "instance_seed" : key);
        }
    }
    return match;
}

PublishedObjectives objectives_of(SQLite::Database& database, const Published& published, const Node& value) {
    const Selection runs(database, planned_runs);
    const Selection table(database, published.name);
    const Node match = published.match ? *published.match : match_by_names(database, published, value);
    if (match.members().empty()) {
        value.refuse(R"(the published file has no column "instance", and none named like an axis; give "match")");
    }
    std::vector<std::string> ours;
    std::vector<std::string> theirs;
    for (const Node& member : match.members()) {
        ours.push_back(runs.column(member.with_text(member.key())));
        theirs.push_back(table.expression(member));
    }
    // As text, in which 1 and 1.0 are the same.
    const auto key_of = [](const Row& row) {
        std::vector<std::string> key;
        std::transform(row.begin() + 1, row.end(), std::back_inserter(key), text_in);
        return key;
    };
    std::map<std::vector<std::string>, double> by_key;
    const std::string keys = fmt::format("{}", fmt::join(theirs, ", "));
    for (const Row& row :
         table.select(fmt::format("mean({}), {}", table.expression(value), keys), "GROUP BY " + keys, value.where())
             .rows) {
        if (const std::optional<double> number = number_in(row.front())) {
            by_key[key_of(row)] = *number;
        }
    }
    PublishedObjectives objectives{published.name, published.source};
    for (const Row& row : runs.select(fmt::format("DISTINCT instance_id, {}", fmt::join(ours, ", ")), "").rows) {
        if (const auto found = by_key.find(key_of(row)); found != by_key.end()) {
            objectives.by_instance[std::get<std::int64_t>(row.front())] = found->second;
        }
    }
    return objectives;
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

std::vector<PublishedObjectives> objectives_in(SQLite::Database& database, const std::vector<Published>& all) {
    std::vector<PublishedObjectives> objectives;
    for (const Published& published : all) {
        if (published.value) {
            objectives.push_back(objectives_of(database, published, *published.value));
        }
    }
    return objectives;
}

}  // namespace packlab::reports
