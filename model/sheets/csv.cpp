#include "model/sheets/csv.hpp"

#include <algorithm>

#include <fmt/format.h>
#include "model/decimal.hpp"
#include "model/text.hpp"

namespace packlab {
namespace {

/// Whether a spreadsheet would take it for a formula, were it not for any apostrophes before it.
bool starts_formula(std::string_view text) {
    text.remove_prefix(std::min(text.size(), text.find_first_not_of('\'')));
    return text.find_first_of("=+-@\t\r") == 0 && !parse_real(text);
}

/// The inverse of what `csv_field` does to such text.
std::string without_guard(std::string field) {
    return field.starts_with('\'') && starts_formula(field) ? field.substr(1) : std::move(field);
}

class CsvReader {
public:
    CsvReader(std::string_view text, const std::string& source, char separator)
        : rest_(text), source_(source), separator_(separator) {}

    [[nodiscard]] bool is_at_end() const { return rest_.empty(); }

    CsvRow row() {
        CsvRow read{line_, {without_guard(field())}};
        while (take(separator_)) {
            read.fields.push_back(without_guard(field()));
        }
        end_line();
        return read;
    }

    /// Without the empty fields at its end.
    CsvRow short_row(std::size_t most_fields) {
        fields_.clear();
        const int line = line_;
        for (std::size_t count = 1; count == 1 || take(separator_); ++count) {
            if (std::string text = field(); !text.empty()) {
                if (count > most_fields) {
                    throw InputError({source_, line}, fmt::format("a sheet has at most {} columns", most_fields));
                }
                fields_.resize(count);
                fields_.back() = without_guard(std::move(text));
            }
        }
        end_line();
        return {line, {std::make_move_iterator(fields_.begin()), std::make_move_iterator(fields_.end())}};
    }

    void pass_lines(int count) { line_ += count; }

private:
    void end_line() {
        take('\r');
        take('\n');
        ++line_;
    }

    bool take(char wanted) {
        const bool is_next = rest_.starts_with(wanted);
        rest_.remove_prefix(is_next ? 1 : 0);
        return is_next;
    }

    std::string_view take_up_to_delimiter() {
        const std::string_view taken(rest_.begin(), std::ranges::find_if(rest_, [this](char c) {
                                         return c == separator_ || c == '\r' || c == '\n';
                                     }));
        rest_.remove_prefix(taken.size());
        return trimmed(taken);
    }

    std::string field() {
        while (take(' ')) {
        }
        if (!take('"')) {
            return std::string(take_up_to_delimiter());
        }
        const Location opening{source_, line_};
        std::string text;
        do {
            const std::size_t quote = rest_.find('"');
            if (quote == std::string_view::npos) {
                throw InputError(opening, "a quotation mark is never closed");
            }
            text += rest_.substr(0, quote + 1);
            rest_.remove_prefix(quote + 1);
        } while (take('"'));
        text.pop_back();
        line_ += static_cast<int>(std::ranges::count(text, '\n'));
        if (!take_up_to_delimiter().empty()) {
            throw InputError({source_, line_},
                             "text follows a closing quotation mark; write \"\" for one inside a field");
        }
        return text;
    }

    std::string_view rest_;
    const std::string& source_;
    char separator_;
    int line_ = 1;
    std::vector<std::string> fields_;
};

}  // namespace

std::vector<CsvRow> parse_csv(std::string_view text, const std::string& source, char separator) {
    std::vector<CsvRow> rows;
    for (CsvReader reader(text, source, separator); !reader.is_at_end();) {
        CsvRow row = reader.row();
        if (!std::ranges::all_of(row.fields, &std::string::empty)) {
            rows.push_back(std::move(row));
        }
    }
    return rows;
}

std::vector<CsvRow> parse_sheet_csv(std::string_view text, const std::string& source, char separator, int lines_above) {
    constexpr std::size_t most_columns = 2000;
    constexpr std::size_t most_rows = 1U << 20U;
    std::vector<CsvRow> rows;
    std::size_t cells = 0;
    CsvReader reader(text, source, separator);
    for (reader.pass_lines(lines_above); !reader.is_at_end();) {
        CsvRow row = reader.short_row(most_columns);
        if ((cells += row.fields.size()) > most_sheet_cells || rows.size() > most_rows) {
            throw InputError({source, row.line},
                             fmt::format("a sheet has at most {} rows and {} cells; give equal items one row with a "
                                         "quantity, and drop the columns that are not needed",
                                         most_rows, most_sheet_cells));
        }
        if (!row.fields.empty()) {
            rows.push_back(std::move(row));
        }
    }
    return rows;
}

std::string csv_field(std::string_view text) {
    const std::string safe = (starts_formula(text) ? "'" : "") + std::string(text);
    const bool needs_quotes = text.find_first_of(",;\"\t\r\n") != std::string_view::npos || trimmed(text) != text;
    return needs_quotes ? '"' + replaced(safe, "\"", "\"\"") + '"' : safe;
}

std::string marked_as_utf8(const std::string& text) {
    return std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; }) ? text : "\xEF\xBB\xBF" + text;
}

}  // namespace packlab
