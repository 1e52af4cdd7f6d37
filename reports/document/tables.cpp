#include "reports/document/tables.hpp"

#include <algorithm>
#include <map>

#include "model/decimal.hpp"

namespace packlab::reports {

Table table_of(const Rows& rows, const NumberFormat& format) {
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

void mark_best(std::vector<Cell>& row, const std::vector<std::size_t>& columns, bool is_maximised) {
    std::map<double, std::vector<std::size_t>> by_number;
    for (const std::size_t column : columns) {
        if (const std::optional<double> number = parse_real(row[column].text)) {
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
