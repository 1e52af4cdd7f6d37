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

/// A published figure gets a column of its own, and a dash becomes an empty field. Marks go in a last column, each with
/// the title of its own.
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
    std::vector<std::string> marks;
    for (const std::vector<Cell>& row : table.rows) {
        std::string& text = marks.emplace_back();
        for (std::size_t column = 0; column < row.size(); ++column) {
            if (!row[column].mark.empty()) {
                text += fmt::format("{}{} {}", text.empty() ? "" : "; ", row[column].mark, table.columns[column].title);
            }
        }
    }
    if (!std::ranges::all_of(marks, &std::string::empty)) {
        rows.names.emplace_back("marks");
        for (std::size_t row = 0; row < marks.size(); ++row) {
            rows.rows[row].emplace_back(marks[row]);
        }
    }
    return rows;
}

Rows rows_of(const Plot& plot) {
    const bool has_panels = std::ranges::any_of(plot.lines, [](const Line& line) { return !line.panel.empty(); });
    const bool has_bars = std::ranges::any_of(
        plot.lines, [](const Line& line) { return std::ranges::any_of(line.ours, &PlotPoint::has_bar); });
    Rows rows{{"line", plot.x_label, plot.y_label}};
    if (has_bars) {
        rows.names.insert(rows.names.end(), {"low", "high"});
    }
    rows.names.insert(rows.names.end(), has_panels ? 1 : 0, "panel");
    for (const Line& line : plot.lines) {
        for (const auto* const points : {&line.ours, &line.published}) {
            for (const PlotPoint& point : *points) {
                rows.rows.push_back(
                    {line.label + (points == &line.ours ? "" : " (published)"),
                     plot.categories.empty() ? Value(point.x) : plot.categories[static_cast<std::size_t>(point.x)],
                     point.y});
                Row& row = rows.rows.back();
                if (has_bars) {
                    row.insert(row.end(),
                               {point.has_bar() ? point.low : Value(), point.has_bar() ? point.high : Value()});
                }
                row.insert(row.end(), has_panels ? 1 : 0, line.panel);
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
    FileNames name_of(stem);
    for (const Block& block : document.blocks) {
        if (const auto* const table = std::get_if<Table>(&block)) {
            files.push_back({name_of(*table) + ".csv", csv_text(rows_of(*table))});
        } else if (const auto* const figure = std::get_if<Figure>(&block)) {
            const std::string name = name_of(*figure) + ".csv";
            if (figure->plot) {
                files.push_back({name, csv_text(rows_of(*figure->plot))});
            }
        }
    }
    return files;
}

}  // namespace packlab::reports
