#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <iostream>

#include "lab/cli/commands.hpp"
#include "lab/store/database.hpp"
#include "model/formats/json.hpp"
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

}  // namespace

ExitStatus query(const QueryArguments& arguments) {
    require_choice("--format", arguments.format, {"table", "csv", "json"});
    Database database(arguments.database, Database::Access::read);
    const Rows rows = reports::query_rows(
        database.sql(), arguments.sql,
        arguments.experiment ? std::optional(experiment_named_by(*arguments.experiment)) : std::nullopt);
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
