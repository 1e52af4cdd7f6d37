#include "model/sheets/editing.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/text.hpp"

namespace packlab::sheets {
namespace {

/// Every line is as wide as the header, so that no cell seems to have slipped.
std::string line_of(std::vector<std::string> fields, char separator, std::size_t width) {
    fields.resize(std::max(fields.size(), width));
    std::string line;
    for (const std::string& field : fields) {
        line += &field == fields.data() ? "" : std::string(1, separator);
        const bool needs_quotes = field.find_first_of(std::string("\"\r\n") + separator) != std::string::npos;
        line += needs_quotes ? '"' + replaced(field, "\"", "\"\"") + '"' : field;
    }
    return line + "\n";
}

}  // namespace

std::optional<Grid> grid_without_header(std::string_view text, const std::string& source) {
    std::optional<Grid> widest;
    for (const char separator : {'\t', ';', ','}) {
        try {
            std::vector<CsvRow> rows = parse_sheet_csv(text, source, separator, 0);
            if (!trimmed(text).starts_with('{') && !rows.empty() &&
                rows.front().fields.size() > (widest ? widest->written.fields.size() : 1)) {
                widest = Grid{.separator = separator, .written = rows.front()};
                widest->rows = std::move(rows);
            }
        } catch (const InputError&) {
            // Then it is no table, with this separator.
        }
    }
    return widest;
}

std::vector<std::string> roles_on_offer(Listing listing) {
    const bool is_items = listing == Listing::items;
    std::vector<std::string> roles;
    for (int index = 0; index <= static_cast<int>(Role::carton_numbers); ++index) {
        const auto role = static_cast<Role>(index);
        const bool is_of_stock = role == Role::max_weight || role == Role::cost || role == Role::tare;
        const bool is_of_both = role <= Role::quantity || role == Role::thickness || role == Role::section ||
                                role == Role::enabled || role == Role::disabled || role == Role::length_unit ||
                                role == Role::weight_unit;
        if (is_of_both || is_of_stock != is_items) {
            roles.emplace_back(name_of(role));
        }
    }
    for (const ConstraintRule& rule : constraint_rules()) {
        if (const Field* const field = field_of(rule, is_items ? Holder::item : Holder::container)) {
            roles.emplace_back(rule.key);
            for (const Switch& each : field->switches) {
                roles.emplace_back(split(each.columns, " ").front());
            }
        }
    }
    return roles;
}

std::string title_with_unit(const Grid& grid, std::size_t column, std::string_view unit) {
    const std::map<std::size_t, ColumnRole> roles = roles_in(grid.header);
    const auto found = roles.find(column);
    if (found == roles.end() || !found->second.quantity) {
        throw InputError({}, "this column has no unit");
    }
    const Quantity quantity = *found->second.quantity;
    std::string title = found->second.title;
    const auto has_unit = [&] { return Title(title, Holder::item).unit(quantity, {}) != nullptr; };
    title = has_unit() ? trimmed(title.substr(0, title.find_last_of("([ _,"))) : title;
    title = has_unit() ? found->second.name : title;
    return fmt::format("{} ({})", title, parse_unit(unit, quantity, {}).name);
}

std::string with_cell(std::string_view text, const Grid& grid, CellPlace place, const std::string& value,
                      const Options& options) {
    // Skipped lines stay in the file.
    std::vector<CsvRow> rows =
        parse_sheet_csv(text.substr(grid.offset_in(text)), "", grid.separator, grid.written.line - 1);
    auto edited = std::ranges::find(rows, place.line, &CsvRow::line);
    if (edited == rows.end() && place.line <= grid.rows.back().line) {
        throw InputError({}, fmt::format("no row starts at line {}", place.line));
    }
    edited = edited != rows.end() ? edited : rows.insert(rows.end(), CsvRow{});
    edited->fields.resize(std::max(edited->fields.size(), place.column + 1));
    edited->fields[place.column] = value;

    const std::map<std::size_t, ColumnRole> roles = roles_in(grid.header);
    std::string changed(text.substr(0, grid.offset_in(text)));
    int line = grid.written.line;
    for (CsvRow& row : rows) {
        for (const std::size_t hidden : options.hidden_columns) {
            if (hidden < row.fields.size() && !roles.contains(hidden) && hidden != place.column) {
                row.fields[hidden].clear();
            }
        }
        const std::string own = std::string(std::max(0, row.line - line), '\n') +
                                line_of(row.fields, grid.separator, grid.rows.front().fields.size());
        line += static_cast<int>(std::ranges::count(own, '\n'));
        changed += own;
    }
    return changed;
}

}  // namespace packlab::sheets
