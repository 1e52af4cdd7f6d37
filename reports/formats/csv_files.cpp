#include <fmt/format.h>

#include <algorithm>

#include "model/sheets/csv.hpp"
#include "reports/data/numbers.hpp"
#include "reports/formats/output.hpp"

namespace packlab::reports {
namespace {

void append_csv_line(std::string& text, const Row& row) {
    for (const Value& value : row) {
        text.append(&value == row.data() ? "" : ",").append(csv_field(text_in(value)));
    }
    text += '\n';
}

/// A published figure gets a column of its own, and a dash becomes an empty field.
Rows rows_of(const Table& table) {
    Rows rows{.rows = std::vector<Row>(table.rows.size())};
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        for (const auto part : {&Cell::text, &Cell::published}) {
            const auto has_part = [&](const std::vector<Cell>& row) { return !(row[column].*part).empty(); };
            if (part == &Cell::text || std::ranges::any_of(table.rows, has_part)) {
                rows.names.push_back(table.columns[column].title + (part == &Cell::text ? "" : " (published)"));
                for (std::size_t row = 0; row < table.rows.size(); ++row) {
                    const std::string& text = table.rows[row][column].*part;
                    rows.rows[row].emplace_back(text == no_value ? "" : text);
                }
            }
        }
    }
    return rows;
}

Rows rows_of(const Plot& plot) {
    Rows rows{{"line", plot.x_label, plot.y_label}};
    for (const Line& line : plot.lines) {
        for (const auto* const points : {&line.ours, &line.published}) {
            for (const PlotPoint& point : *points) {
                rows.rows.push_back(
                    {line.label + (points == &line.ours ? "" : " (published)"),
                     plot.categories.empty() ? Value(point.x) : plot.categories[static_cast<std::size_t>(point.x)],
                     point.y});
            }
        }
    }
    return rows;
}

}  // namespace

std::string csv_text(const Rows& rows) {
    std::string text;
    append_csv_line(text, {rows.names.begin(), rows.names.end()});
    for (const Row& row : rows.rows) {
        append_csv_line(text, row);
    }
    return text;
}

std::vector<OutputFile> csv_files(const Document& document, const std::string& stem, const Rows& runs) {
    std::vector<OutputFile> files{{stem + ".csv", csv_text(runs)}};
    int tables = 0;
    int figures = 0;
    for (const Block& block : document.blocks) {
        if (const auto* const table = std::get_if<Table>(&block)) {
            files.push_back({fmt::format("{}-table-{}.csv", stem, ++tables), csv_text(rows_of(*table))});
        } else if (const auto* const figure = std::get_if<Figure>(&block)) {
            ++figures;
            if (figure->plot) {
                files.push_back({fmt::format("{}-figure-{}.csv", stem, figures), csv_text(rows_of(*figure->plot))});
            }
        }
    }
    return files;
}

}  // namespace packlab::reports
