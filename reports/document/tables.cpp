#include "reports/document/tables.hpp"

#include <algorithm>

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

}  // namespace packlab::reports
