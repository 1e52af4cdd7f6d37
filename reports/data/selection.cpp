#include "reports/data/selection.hpp"

#include <SQLiteCpp/Database.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace packlab::reports {

Selection::Selection(SQLite::Database& database, std::string_view table)
    : database_(database), table_(table), columns_(columns_of(database, table)) {}

bool Selection::has(std::string_view column) const {
    return std::ranges::count(columns_, column) > 0;
}

std::string Selection::column(const std::string& name, const Location& where) const {
    if (!has(name)) {
        throw InputError(where, fmt::format("{} has no column \"{}\"{}", table_, name, suggestion(name, columns_)));
    }
    return sql_name(name);
}

std::string Selection::column(const Node& name) const {
    return column(name.text(), name.where());
}

std::string Selection::expression(const Node& node) const {
    const std::string& text = node.text();
    const bool is_word = std::ranges::all_of(text, [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; });
    if (has(text) || (is_word && !parse_real(text))) {
        return column(node);
    }
    std::string bracketed = fmt::format("({}\n)", text);
    read_rows(database_, fmt::format("SELECT {} FROM {} LIMIT 0", bracketed, sql_name(table_)), node.where());
    return bracketed;
}

void Selection::keep(const Node& condition) {
    std::vector<std::string> literals;
    for (const std::string& text : condition.texts()) {
        literals.push_back(sql_text(text));
        if (const std::optional<double> number = parse_real(text)) {
            literals.push_back(fmt::format("{}", *number));
        }
    }
    conditions_ +=
        fmt::format(" AND {} IN ({})", column(condition.key(), condition.where()), fmt::join(literals, ", "));
}

void Selection::show_as(std::string_view view) const {
    database_.exec(fmt::format("DROP VIEW IF EXISTS temp.{0}; CREATE TEMP VIEW {0} AS SELECT * FROM {1} WHERE {2}",
                               view, sql_name(table_), conditions_));
}

void Selection::keep_checked(const Node& condition) {
    keep(condition);
    if (condition.key() == "status") {
        return;
    }
    std::vector<std::string> words;
    const std::string name = column(condition.key(), condition.where());
    for (const Row& row :
         read_rows(database_, fmt::format("SELECT DISTINCT {0} FROM {1} WHERE {0} NOTNULL", name, sql_name(table_)))
             .rows) {
        words.push_back(text_in(row.front()));
    }
    for (const Node& value : condition.one_or_many()) {
        if (!parse_real(value.text()) && std::ranges::count(words, value.text()) == 0) {
            value.refuse(
                fmt::format("no run has {} \"{}\"{}", condition.key(), value.text(), suggestion(value.text(), words)));
        }
    }
}

Rows Selection::select(std::string_view what, std::string_view rest, const Location& where) const {
    return read_rows(database_, fmt::format("SELECT {} FROM {} WHERE {} {}", what, sql_name(table_), conditions_, rest),
                     where);
}

}  // namespace packlab::reports
