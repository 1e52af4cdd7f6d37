#include "model/sheets/row_sorter.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "model/sheets/column_values.hpp"
#include "model/text.hpp"

namespace packlab::sheets {
namespace {

constexpr std::size_t most_notes_on_rows = 40;

std::string_view first_text_in(const CsvRow& row) {
    return *std::ranges::find_if_not(row.fields, &std::string::empty);
}

/// Such as "Total", "Sub-total frame" or "Frame total:".
bool speaks_of_total(std::string_view text) {
    static const std::string words = folded(words_for_total());
    if (text.size() < 3 || text.size() > 80) {
        return false;
    }
    const std::vector<std::string_view> parts = split(trimmed(text), " :");
    const std::string_view last = parts.back().empty() && parts.size() > 1 ? parts[parts.size() - 2] : parts.back();
    return is_one_of(letters_of(parts.front()), words) ||
           (parts.size() > 1 && (is_one_of(letters_of(last), words) || is_one_of(letters_of(parts[1]), "total")));
}

bool names_stock(std::string_view heading) {
    const std::string letters = letters_of(heading);
    return is_one_of(letters, titles_of_stock()) ||
           is_one_of(letters, "boards sheets bars material materials offcuts cartonsizes") ||
           letters.starts_with("stock") || letters.starts_with("available");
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

class RowSorter {
public:
    RowSorter(const CsvRow& titles, const std::string& source, Listing listing, Table& table)
        : titles_(titles),
          source_(source),
          listing_(listing),
          table_(table),
          header_(table.header),
          header_line_(titles.line) {
        const auto reach = [&](const Column& column) { width_ = std::max(width_, column.index + 1); };
        std::ranges::for_each(header_.columns, reach, &std::pair<const Role, Column>::second);
        std::ranges::for_each(header_.fields, reach, &FieldColumn::column);
        std::ranges::for_each(header_.remarks, reach);
        std::ranges::for_each(header_.edges, reach, &std::pair<const std::size_t, Column>::second);
        std::ranges::for_each(header_.turns, reach, &std::pair<const std::string, Column>::second);
    }

    void read_above(std::string_view above) {
        for (int line = 1; const std::string_view text : split(above, "\n")) {
            if (!letters_of(text).empty()) {
                heading_ = text;
                heading_line_ = line;
                const Title title(text, Holder::item);
                if (title.has(Word::total) && title.has_any({Word::cartons, Word::count})) {
                    table_.totals.push_back({line, {std::string(text)}});
                }
            }
            ++line;
        }
        table_heading_ = heading_;
        table_start_ = heading_.empty() ? header_line_ : heading_line_;
    }

    void sort(std::span<CsvRow> rows) {
        if (rows.size() * width_ > most_sheet_cells) {
            throw InputError(
                {source_, header_line_},
                fmt::format("a sheet has at most {} cells up to its last column in use", most_sheet_cells));
        }
        table_.rows.reserve(rows.size());
        last_line_ = rows.empty() ? header_line_ : rows.back().line;
        for (CsvRow& row : rows) {
            if (!take(row)) {
                break;
            }
        }
        if (table_.rows.empty()) {
            throw InputError({source_, header_line_}, "there is no row under the header");
        }
        warn_of_the_rest();
    }

private:
    [[nodiscard]] std::string_view cell(const CsvRow& row, Role role) const {
        const auto column = header_.columns.find(role);
        return column != header_.columns.end() ? trimmed(row.fields[column->second.index]) : "";
    }

    [[nodiscard]] std::size_t sides_with(const CsvRow& row, std::string_view digits) const {
        const auto has_one = [&](Role role) { return cell(row, role).find_first_of(digits) != std::string_view::npos; };
        return std::ranges::count_if(header_.sides, [&](Role role) {
            return has_one(role) || (role != Role::height && has_one(Role::diameter));
        });
    }

    void note(const CsvRow& row, std::string_view text, bool is_warning = false) {
        if (++notes_ <= most_notes_on_rows) {
            table_.notes.push_back(
                on_one_line(fmt::format("{}{}:{}: {}", is_warning ? "Warning: " : "", source_, row.line, text)));
        }
    }

    /// False where another table begins.
    bool take(CsvRow& row) {
        const std::size_t written = row.fields.size();
        const bool repeats_titles = row.fields == titles_.fields;
        row.fields.reserve(width_);
        row.fields.resize(std::max(written, width_));
        refuse_errors(row);
        const std::size_t sides = sides_with(row, "0123456789");
        if (repeats_titles || (sides == 0 && written > 1 && notes_ < most_notes_on_rows && is_header(row, listing_))) {
            return goes_on_under(row, repeats_titles);
        }
        if (table_.rows.empty() && take_units(row, table_.header)) {
            return true;
        }
        if (is_total(row, sides)) {
            note(row, "passed over as a total or a comment");
            table_.totals.push_back(std::move(row));
        } else if (sides == 0 && first_text_in(row).starts_with('#')) {
            note(row, "passed over as a total or a comment");
        } else if (written > table_.titles.size()) {
            throw InputError(
                {source_, row.line},
                fmt::format("this row has {}, but the header has {}{}",
                            counted(static_cast<long long>(written), "field"), table_.titles.size(),
                            table_.separator == ',' ? "; a number or a name with a comma needs quotation marks" : ""));
        } else if (const std::string_view reason = reason_to_pass_over(row, header_, source_);
                   !reason.empty() && (sides == 0 || reason != "has no size")) {
            pass_over(row, reason);
        } else if (sides_with(row, "123456789") == 0 && sides > 0 &&
                   cell(row, Role::quantity).find_first_of("123456789") == std::string_view::npos) {
            ++zero_rows_;
        } else {
            keep(row);
        }
        return true;
    }

    void keep(CsvRow& row) {
        if (row.fields.front().starts_with('#')) {
            marked_lines_.push_back(row.line);
        }
        const double length = parse_real(cell(row, header_.sides.front())).value_or(0);
        for (std::array<double, 2>& sums : sums_) {
            sums = {sums[0] + length, sums[1] + length * parse_real(cell(row, Role::quantity)).value_or(1)};
        }
        heading_.clear();
        table_.rows.push_back(std::move(row));
    }

    void refuse_errors(const CsvRow& row) const {
        for (const auto& [role, column] : header_.columns) {
            if (const std::string& text = row.fields[column.index]; role != Role::id && is_error_value(text)) {
                throw InputError(
                    {source_, row.line},
                    fmt::format(
                        R"({} is {}, the result of a formula that failed; mend it, or pass over the row with --skip-lines {})",
                        column.title, text, row.line));
            }
        }
        for (const FieldColumn& each : header_.fields) {
            if (const std::string& text = row.fields[each.column.index]; is_error_value(text)) {
                throw InputError({source_, row.line},
                                 fmt::format("{} is {}, the result of a formula that failed", each.column.title, text));
            }
        }
    }

    /// A part may be called "Total station"; it then has all its numbers, and they are no sums.
    bool is_total(const CsvRow& row, std::size_t sides) {
        if (!speaks_of_total(first_text_in(row)) && !speaks_of_total(cell(row, Role::id))) {
            return false;
        }
        const double length = parse_real(cell(row, header_.sides.front())).value_or(-1);
        const auto is_sum = [&](const std::array<double, 2>& sums) {
            return std::abs(sums[0] - length) < 1e-6 * length || std::abs(sums[1] - length) < 1e-6 * length;
        };
        const bool lacks_count = header_.columns.contains(Role::quantity) && cell(row, Role::quantity).empty();
        const bool is_one = sides < header_.sides.size() || lacks_count ||
                            is_one_of(letters_of(first_text_in(row)), words_for_total()) ||
                            std::ranges::any_of(sums_, is_sum);
        sums_[1] = is_one ? std::array<double, 2>{} : sums_[1];
        return is_one;
    }

    void pass_over(CsvRow& row, std::string_view reason) {
        const std::string name(cell(row, Role::id).empty() ? first_text_in(row) : cell(row, Role::id));
        const bool has_count = cell(row, Role::quantity).find_first_of("123456789") != std::string_view::npos;
        const bool has_no_size = reason == "has no size";
        const bool is_bare_total = has_no_size && has_count && parse_real(first_text_in(row));
        if (has_no_size && !has_count) {
            headings_.push_back(heading_ = name);
            heading_line_ = row.line;
        }
        const bool matters = has_no_size && has_count && !is_bare_total;
        note(row,
             fmt::format(R"("{}" {}, and is passed over{})", name, reason,
                         matters ? fmt::format("; give its size, or confirm that with --skip-lines {}", row.line) : ""),
             matters);
    }

    /// The same titles come again on each page of a long list. Any others head another table.
    bool goes_on_under(const CsvRow& row, bool repeats_titles) {
        const bool is_first_stock = names_stock(table_heading_);
        if (table_.rows.empty() ||
            (repeats_titles && (listing_ != Listing::items || (!is_first_stock && !names_stock(heading_))))) {
            return true;
        }
        const int second = heading_.empty() ? row.line : heading_line_;
        table_.header.ambiguities.push_back(
            {Ambiguity::Matters::always,
             {source_, row.line},
             listing_ == Listing::items
                 ? fmt::format("a second table begins here. For the first alone give --skip-lines {}-{}, and for the "
                               "second --skip-lines {}-{}. Stock goes in a file of its own, for --containers",
                               second, last_line_, table_start_, second - 1)
                 : "a second table begins here; keep the containers in a file or a worksheet of their own"});
        return false;
    }

    void warn_of_the_rest() {
        constexpr std::size_t most_named = 50;
        const bool are_all_marked = marked_lines_.size() == table_.rows.size();
        marked_lines_.resize(std::min(marked_lines_.size(), most_named));
        if (!marked_lines_.empty() && !are_all_marked) {
            table_.notes.push_back(
                fmt::format("Warning: {}:{}: rows that begin with # are read like the others; if they are switched "
                            "off, pass over them with --skip-lines {}",
                            source_, marked_lines_.front(), fmt::join(marked_lines_, ",")));
        }
        const bool has_materials = header_.columns.contains(Role::thickness) ||
                                   header_.columns.contains(Role::section) ||
                                   std::ranges::any_of(header_.fields, [](const FieldColumn& each) {
                                       return each.meaning.rule->constraint == Constraint::material;
                                   });
        const auto has_digit = [](const std::string& heading) {
            return heading.find_first_of("0123456789") != std::string::npos;
        };
        if (listing_ == Listing::items && header_.sides.size() < 3 && !has_materials &&
            headings_.size() + (table_heading_.empty() ? 0 : 1) > 1 && std::ranges::any_of(headings_, has_digit)) {
            table_.notes.push_back(on_one_line(fmt::format(
                R"(Warning: {}: headings such as "{}" do not keep parts apart; if they name materials, add a column "Material")",
                source_, headings_.front())));
        }
        if (zero_rows_ > 0) {
            table_.notes.push_back(fmt::format("{}: {} of zeros passed over", source_, counted(zero_rows_, "row")));
        }
        if (notes_ > most_notes_on_rows) {
            table_.notes.push_back(fmt::format("Warning: {}: {} more passed over", source_,
                                               counted(static_cast<long long>(notes_ - most_notes_on_rows), "row")));
        }
    }

    const CsvRow& titles_;
    const std::string& source_;
    Listing listing_;
    Table& table_;
    const Header& header_;
    int header_line_;
    int last_line_ = 0;
    std::size_t width_ = 0;  ///< Up to the last column in use.
    std::string heading_;    ///< A lone text since the last row that lists something.
    int heading_line_ = 0;
    std::string table_heading_;
    int table_start_ = 0;
    std::vector<std::string> headings_;
    std::vector<int> marked_lines_;
    std::array<std::array<double, 2>, 2>
        sums_{};  ///< Of the first side, once and by the count: in all, and since the last total.
    std::size_t notes_ = 0;
    long long zero_rows_ = 0;
};

}  // namespace

void sort_rows(std::span<CsvRow> rows, const CsvRow& titles, std::string_view above, const std::string& source,
               Listing listing, Table& table) {
    RowSorter sorter(titles, source, listing, table);
    sorter.read_above(above);
    sorter.sort(rows);
}

}  // namespace packlab::sheets
