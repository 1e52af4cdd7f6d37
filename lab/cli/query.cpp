#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <iostream>

#include "lab/cli/commands.hpp"
#include "lab/store/database.hpp"
#include "model/formats/json.hpp"
#include "reports/data/handling_columns.hpp"
#include "reports/document/tables.hpp"
#include "reports/formats/output.hpp"
#include "reports/report.hpp"

namespace packlab::cli {
namespace {

using reports::Row;
using reports::Rows;
using reports::Value;

std::string json_value(const Value& value) {
    if (const auto* const text = std::get_if<std::string>(&value)) {
        return json_string(*text);
    }
    return std::isfinite(reports::number_in(value).value_or(NAN)) ? reports::text_in(value) : "null";
}

void print_json(const Rows& rows) {
    std::cout << '[';
    for (const Row& row : rows.rows) {
        std::vector<std::string> members;
        for (std::size_t column = 0; column < row.size(); ++column) {
            members.push_back(json_string(rows.names[column]) + ": " + json_value(row[column]));
        }
        std::cout << fmt::format("{}{{{}}}", &row == &rows.rows.front() ? "" : ",\n ", fmt::join(members, ", "));
    }
    std::cout << "]\n";
}

/// A report's tables are made only if the SQL lacks one, since they take time.
Rows answer(SQLite::Database& database, const QueryArguments& arguments) {
    std::string name = arguments.experiment ? experiment_named_by(*arguments.experiment) : "";
    if (!arguments.experiment) {
        try {
            return reports::read_rows(database, arguments.sql, {"query"});
        } catch (const InputError& error) {
            std::vector<std::string> names;
            for (const Row& row : reports::read_rows(database, "SELECT name FROM experiments ORDER BY name").rows) {
                names.push_back(reports::text_in(row.front()));
            }
            if (std::string_view(error.what()).find("no such table") == std::string_view::npos || names.empty()) {
                throw;
            }
            if (names.size() > 1) {
                throw InputError(
                    {},
                    fmt::format("{}; for planned_runs and published figures, name one of these with --experiment: {}",
                                error.what(), fmt::join(names, ", ")));
            }
            name = names.front();
        }
    }
    reports::make_report_tables(database, name);
    reports::add_handling_columns(database, arguments.sql);
    return reports::read_rows(database, arguments.sql, {"query"});
}

}  // namespace

ExitStatus query(const QueryArguments& arguments) {
    require_choice("--format", arguments.format, {"table", "csv", "json"});
    Database database(arguments.database, Database::Access::read);
    const Rows rows = answer(database.sql(), arguments);
    if (arguments.format == "table") {
        std::cout << reports::plain_text(reports::plain_table_of(rows, {.significant = 6}));
    } else if (arguments.format == "json") {
        print_json(rows);
    } else {
        std::cout << reports::csv_text(rows);
    }
    return done;
}

}  // namespace packlab::cli
