#include "model/sheets/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <span>

#include "model/sheets/row_sorter.hpp"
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

/// Such as "Carton sizes": a single cell, over a row without a number.
bool is_mere_title(const CsvRow& row, std::size_t end, std::string_view text) {
    const std::string_view next = trimmed(text.substr(end)).substr(0, trimmed(text.substr(end)).find('\n'));
    const auto has_digit = [](std::string_view part) {
        return part.find_first_of("0123456789") != std::string_view::npos;
    };
    const auto filled = std::ranges::count_if(row.fields, [](const std::string& field) { return !field.empty(); });
    return filled == 1 && next.size() > 8 && !has_digit(next);
}

/// Whether the next line has as many fields, and a number among them. "Length, mm" over "1400,5" is one column.
bool is_over_numbers(const CsvRow& row, std::string_view rest, char separator) {
    const std::vector<std::string_view> under = split(rest.substr(0, rest.find('\n')), std::string(1, separator));
    const auto is_unit = [](const std::string& title) { return unit_named(title, Quantity::length) != nullptr; };
    const auto is_number = [](std::string_view cell) {
        return parse_real(replaced(trimmed(cell), "\"", "")).has_value();
    };
    return under.size() == row.fields.size() && std::ranges::none_of(row.fields, is_unit) &&
           std::ranges::any_of(under, is_number);
}

/// Of the first row that names enough sides. Line by line, since a title need not be valid CSV.
std::optional<Start> start_of_table(std::string_view text, const std::string& source, Listing listing,
                                    std::span<const ColumnChoice> choices, int least_sides) {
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
                    sides_named_in(rows.front(), listing, choices,
                                   is_over_numbers(rows.front(), text.substr(end), separator)) >= least_sides &&
                    !is_mere_title(rows.front(), end, text)) {
                    start.separator = rows.front().fields.size() > 1 ? separator : '\t';
                    return start;
                }
            } catch (const InputError&) {
                // Then it is not the header, with this separator.
            }
        }
        start.offset = end_of_line(start.offset);
    }
    return std::nullopt;
}

std::optional<Start> start_in(std::string_view text, const std::string& source, Listing listing,
                              const Options& options) {
    const std::optional<Start> found = start_of_table(text, source, listing, options.columns, 2);
    return found ? found : start_of_table(text, source, listing, options.columns, 1);
}

/// They stay as empty lines, so that the others keep their numbers.
std::string without_lines(std::string_view text, const std::vector<std::array<int, 2>>& ranges) {
    std::string kept;
    for (int line = 1; !text.empty(); ++line) {
        const std::size_t end = std::min(text.find('\n'), text.size() - 1) + 1;
        kept += std::ranges::any_of(ranges, [&](const auto& range) { return line >= range[0] && line <= range[1]; })
                    ? "\n"
                    : text.substr(0, end);
        text.remove_prefix(end);
    }
    return kept;
}

/// So that flags and messages can name them: "untitled 6". In a text file, a cell beyond the header may have slipped
/// there by a stray separator, unless an empty column parts it from the table.
void name_untitled_columns(std::vector<CsvRow>& rows, bool can_slip) {
    std::vector<std::string>& titles = rows.front().fields;
    std::vector<bool> is_filled(
        std::ranges::max_element(rows, {}, [](const CsvRow& row) { return row.fields.size(); })->fields.size());
    for (const CsvRow& row : rows) {
        for (std::size_t column = 0; column < row.fields.size(); ++column) {
            is_filled[column] = is_filled[column] || !row.fields[column].empty();
        }
    }
    titles.resize(can_slip && is_filled.size() > titles.size() && is_filled[titles.size()] ? titles.size()
                                                                                           : is_filled.size());
    for (std::size_t column = 0; column < titles.size(); ++column) {
        if (titles[column].empty() && is_filled[column]) {
            titles[column] = fmt::format("untitled {}", column + 1);
        }
    }
}

}  // namespace

bool has_header(std::string_view text, const Options& options, Listing listing) {
    return start_in(text, "", listing, options).has_value();
}

Table table_in(std::string_view text, const std::string& source, Listing listing,
               std::span<const ColumnChoice> choices) {
    return table_with({.columns = {choices.begin(), choices.end()}}, text, source, listing);
}

std::size_t Grid::offset_in(std::string_view text) const {
    std::size_t offset = 0;
    for (int line = 1; line < written.line; ++line) {
        offset = text.find('\n', offset) + 1;
    }
    return offset;
}

std::optional<Grid> grid_with(const Options& options, std::string_view text, const std::string& source,
                              Listing listing) {
    const bool skips = !options.skipped_lines.empty() && listing == Listing::items;
    const std::string kept = skips ? without_lines(text, options.skipped_lines) : "";
    text = skips ? kept : text;
    const std::optional<Start> start = start_in(text, source, listing, options);
    if (!start) {
        return std::nullopt;
    }
    Grid grid{.separator = start->separator,
              .rows = parse_sheet_csv(text.substr(start->offset), source, start->separator, start->lines_above)};
    grid.written = grid.rows.front();
    // Empty titles at the end of the header's line still belong to it.
    const std::string_view line = text.substr(start->offset, text.find('\n', start->offset) - start->offset);
    const bool has_spare_columns = trimmed(line).ends_with(start->separator) || line.ends_with('\t');
    name_untitled_columns(grid.rows, !options.is_worksheet && !has_spare_columns);
    grid.header = header_of(grid.rows.front(), std::span(grid.rows).subspan(1), listing, options.columns,
                            {source, grid.written.line}, options.hidden_columns);
    return grid;
}

Table table_with(const Options& options, std::string_view text, const std::string& source, Listing listing) {
    std::optional<Grid> grid = grid_with(options, text, source, listing);
    if (!grid) {
        throw InputError({source, 1},
                         "no header was found; a row must name the sides, as in id,length,width,height,quantity, or "
                         "--column length=TITLE must");
    }
    const CsvRow& titles = grid->rows.front();
    Table table{grid->separator, std::move(grid->header), {}, {}, titles.fields};
    for (const std::string& note : table.header.notes) {
        table.notes.push_back(on_one_line(fmt::format("{}: {}", source, note)));
    }
    if (!table.header.unused.empty()) {
        table.notes.push_back(fmt::format("{}: columns that are not used: {}", source,
                                          on_one_line(fmt::format("{}", fmt::join(table.header.unused, ", ")))));
    }
    for (const std::string& warning : table.header.warnings) {
        table.notes.push_back(fmt::format("Warning: {}:{}: {}", source, titles.line, warning));
    }
    const std::string above =
        without_lines(text.substr(0, grid->offset_in(text)),
                      listing == Listing::items ? options.skipped_lines : Options{}.skipped_lines);
    sort_rows(std::span(grid->rows).subspan(1), grid->written, above, source, listing, table);
    return table;
}

}  // namespace packlab::sheets
