#include "model/sheets/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <span>

#include "model/text.hpp"

namespace packlab::sheets {
namespace {

constexpr int most_lines_above_header = 100;

/// A header's cell may hold a line break, as in "Length\n(cm)".
constexpr int most_lines_of_header = 8;

struct Start {
    std::size_t offset = 0;
    int lines_above = 0;
    char separator = ',';
};

/// Line by line, since a title need not be valid CSV.
Start start_of_table(std::string_view text, const std::string& source, Listing listing) {
    const auto end_of_line = [&](std::size_t from) { return std::min(text.find('\n', from), text.size() - 1) + 1; };
    Start start;
    for (; start.offset < text.size() && start.lines_above < most_lines_above_header; ++start.lines_above) {
        std::size_t end = end_of_line(start.offset);
        const auto record = [&] { return text.substr(start.offset, end - start.offset); };
        for (int lines = 1; lines < most_lines_of_header && std::ranges::count(record(), '"') % 2 == 1; ++lines) {
            end = end_of_line(end);
        }
        for (const char separator : {'\t', ';', ',', '|'}) {
            try {
                const std::vector<CsvRow> rows = parse_csv(record().substr(0, 1U << 16U), source, separator);
                if (!rows.empty() && rows.front().line == 1 && (rows.front().fields.size() > 1 || separator == '|') &&
                    is_header(rows.front(), listing)) {
                    start.separator = rows.front().fields.size() > 1 ? separator : '\t';
                    return start;
                }
            } catch (const InputError&) {
                // Then it is not the header, with this separator.
            }
        }
        start.offset = end_of_line(start.offset);
    }
    throw InputError({source, 1},
                     "no header was found; a row must name the sides, as in id,length,width,height,quantity");
}

std::string_view first_text_in(const CsvRow& row) {
    return *std::ranges::find_if_not(row.fields, &std::string::empty);
}

/// Takes the units from a row that has nothing else under the sides.
bool take_units(const CsvRow& row, Header& header) {
    const auto unit_under = [&](Role role) {
        const std::string& field = row.fields[header.columns.at(role).index];
        return unit_named(replaced(replaced(replaced(replaced(field, "(", ""), ")", ""), "[", ""), "]", ""),
                          quantity_of(role).value_or(Quantity::length));
    };
    if (!std::ranges::all_of(header.sides, [&](Role role) { return unit_under(role) != nullptr; })) {
        return false;
    }
    for (auto& [role, column] : header.columns) {
        column.unit = quantity_of(role) && unit_under(role) != nullptr ? unit_under(role) : column.unit;
    }
    return true;
}

bool is_remark(const CsvRow& row, const Header& header) {
    const std::string text = lower_case(first_text_in(row));
    const bool has_no_side = std::ranges::all_of(header.sides, [&](Role role) {
        return row.fields[header.columns.at(role).index].find_first_of("0123456789") == std::string::npos;
    });
    const std::string_view word = std::string_view(text).substr(0, text.find_first_of(" :"));
    const bool is_total =
        word == "total" || word == "totals" || word == "sum" || word == "subtotal" || text.starts_with("grand total");
    return (has_no_side && (text.starts_with('#') || is_total)) || text == "total";
}

}  // namespace

Table table_in(std::string_view text, const std::string& source, Listing listing) {
    const Start start = start_of_table(text, source, listing);
    std::vector<CsvRow> rows =
        parse_csv(std::string(start.lines_above, '\n').append(text.substr(start.offset)), source, start.separator);
    const CsvRow& titles = rows.front();
    Table table{start.separator, header_of(titles, listing, {source, titles.line})};
    if (!table.header.unused.empty()) {
        table.notes.push_back(fmt::format("{}: columns that are not used: {}", source,
                                          on_one_line(fmt::format("{}", fmt::join(table.header.unused, ", ")))));
    }
    const std::size_t width = titles.fields.size();
    for (CsvRow& row : std::span(rows).subspan(1)) {
        const std::size_t written = row.fields.size();
        row.fields.resize(std::max(written, width));
        if (row.fields == titles.fields || (table.rows.empty() && take_units(row, table.header))) {
            continue;
        }
        if (is_remark(row, table.header)) {
            table.notes.push_back(fmt::format("{}:{}: passed over as a total or a comment", source, row.line));
        } else if (!std::ranges::all_of(std::span(row.fields).subspan(width), &std::string::empty)) {
            throw InputError(
                {source, row.line},
                fmt::format("this row has {}, but the header has {}{}",
                            counted(static_cast<long long>(written), "field"), width,
                            start.separator == ',' ? "; a number or a name with a comma needs quotation marks" : ""));
        } else {
            table.rows.push_back(std::move(row));
        }
    }
    if (table.rows.empty()) {
        throw InputError({source, titles.line}, "there is no row under the header");
    }
    return table;
}

}  // namespace packlab::sheets
