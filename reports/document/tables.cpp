#include "reports/document/tables.hpp"

#include <algorithm>
#include <map>

#include "model/decimal.hpp"

namespace packlab::reports {

Table plain_table_of(const Rows& rows, const NumberFormat& format) {
    Table table;
    for (std::size_t column = 0; column < rows.names.size(); ++column) {
        const auto is_text = [&](const Row& row) { return std::holds_alternative<std::string>(row[column]); };
        table.columns.push_back({rows.names[column], std::ranges::none_of(rows.rows, is_text)});
    }
    for (const Row& row : rows.rows) {
        std::ranges::transform(row, std::back_inserter(table.rows.emplace_back()),
                               [&](const Value& value) { return Cell{format_value(value, format)}; });
    }
    return table;
}

std::vector<std::string> column_texts(const Row& values, const NumberFormat& format) {
    std::vector<double> numbers;
    for (const Value& value : values) {
        if (const std::optional<double> number = number_in(value)) {
            numbers.push_back(*number);
        }
    }
    const bool has_reals =
        std::ranges::any_of(values, [](const Value& each) { return std::holds_alternative<double>(each); });
    const NumberFormat shared = column_format(numbers, format);
    std::vector<std::string> texts;
    for (const Value& value : values) {
        const std::optional<double> number = number_in(value);
        texts.push_back(number && has_reals ? format_number(*number, shared) : format_value(value));
    }
    return texts;
}

void add_column(Table& table, const std::string& title, const Row& values, const NumberFormat& format) {
    const auto is_text = [](const Value& value) { return std::holds_alternative<std::string>(value); };
    table.columns.push_back({title, std::ranges::none_of(values, is_text)});
    table.rows.resize(values.size());
    std::size_t row = 0;
    for (std::string& text : column_texts(values, format)) {
        table.rows[row++].push_back({std::move(text)});
    }
}

Table table_of(const Rows& rows, const NumberFormat& format) {
    Table table;
    for (std::size_t column = 0; column < rows.names.size(); ++column) {
        Row values;
        std::ranges::transform(rows.rows, std::back_inserter(values), [&](const Row& row) { return row[column]; });
        add_column(table, rows.names[column], values, format);
    }
    return table;
}

void mark_best(std::vector<Cell>& row, const std::vector<std::size_t>& columns, bool is_maximised) {
    std::map<double, std::vector<std::size_t>> by_number;
    for (const std::size_t column : columns) {
        if (const std::optional<double> number = parse_real(row[column].text); number && row[column].mark.empty()) {
            by_number[is_maximised ? -*number : *number].push_back(column);
        }
    }
    if (by_number.size() > 1) {
        for (const std::size_t column : by_number.begin()->second) {
            row[column].is_best = true;
        }
    }
}

}  // namespace packlab::reports
