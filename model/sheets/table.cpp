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

/// Such as "Carton sizes": a single cell, over a row without a number.
bool is_mere_title(const CsvRow& row, std::size_t end, std::string_view text) {
    const std::string_view next = trimmed(text.substr(end)).substr(0, trimmed(text.substr(end)).find('\n'));
    const auto has_digit = [](std::string_view part) {
        return part.find_first_of("0123456789") != std::string_view::npos;
    };
    const auto filled = std::ranges::count_if(row.fields, [](const std::string& field) { return !field.empty(); });
    return filled == 1 && next.size() > 8 && !has_digit(next);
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
                    sides_named_in(rows.front(), listing, choices) >= least_sides &&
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
    for (auto& [meaning, column, is_chosen] : header.fields) {
        const Unit* const unit =
            unit_named(row.fields[column.index], quantity_of(meaning.field->measure_of(0)).value_or(Quantity::length));
        column.unit = unit != nullptr ? unit : column.unit;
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
        is_one_of(word, "total totals sum subtotal summe gesamt totale totaal") || text.starts_with("grand total");
    return (has_no_side && (text.starts_with('#') || is_total)) || text == "total";
}

/// Why a row lists nothing to pack, or "".
std::string_view reason_to_pass_over(const CsvRow& row, const Header& header, const std::string& source) {
    for (const Role role : {Role::enabled, Role::disabled}) {
        const auto column = header.columns.find(role);
        const std::string_view text = column != header.columns.end() ? trimmed(row.fields[column->second.index]) : "";
        if (!text.empty() && !truth_of(text)) {
            throw InputError({source, row.line},
                             fmt::format(R"({0} cannot be "{1}"; give yes or no, or use --ignore-column "{0}")",
                                         column->second.title, text));
        }
        if (truth_of(text) == (role == Role::disabled)) {
            return "is switched off";
        }
    }
    const bool has_no_size = std::ranges::all_of(header.sides, [&](Role role) {
        return is_one_of(trimmed(row.fields[header.columns.at(role).index]), " - – n/a");
    });
    return has_no_size ? "has no size" : "";
}

void note_passing_over(Table& table, const CsvRow& row, const std::string& source, std::string_view reason) {
    const auto name = table.header.columns.find(Role::id);
    const bool has_name = name != table.header.columns.end() && !row.fields[name->second.index].empty();
    table.notes.push_back(
        on_one_line(fmt::format(R"({}:{}: "{}" {}, and is passed over)", source, row.line,
                                has_name ? row.fields[name->second.index] : first_text_in(row), reason)));
}

}  // namespace

Table table_in(std::string_view text, const std::string& source, Listing listing,
               std::span<const ColumnChoice> choices) {
    std::optional<Start> found = start_of_table(text, source, listing, choices, 2);
    if (!found && !(found = start_of_table(text, source, listing, choices, 1))) {
        throw InputError({source, 1},
                         "no header was found; a row must name the sides, as in id,length,width,height,quantity, or "
                         "--column length=TITLE must");
    }
    const Start start = *found;
    std::vector<CsvRow> rows =
        parse_csv(std::string(start.lines_above, '\n').append(text.substr(start.offset)), source, start.separator);
    const CsvRow& titles = rows.front();
    Table table{start.separator,
                header_of(titles, std::span(rows).subspan(1), listing, choices, {source, titles.line}),
                {},
                {},
                titles.fields};
    for (const std::string& note : table.header.notes) {
        table.notes.push_back(on_one_line(fmt::format("{}: {}", source, note)));
    }
    if (!table.header.unused.empty()) {
        table.notes.push_back(fmt::format("{}: columns that are not used: {}", source,
                                          on_one_line(fmt::format("{}", fmt::join(table.header.unused, ", ")))));
    }
    const std::size_t width = titles.fields.size();
    table.rows.reserve(rows.size());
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
        } else if (const std::string_view reason = reason_to_pass_over(row, table.header, source); !reason.empty()) {
            note_passing_over(table, row, source, reason);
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
