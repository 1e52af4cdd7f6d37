#include "lab/inputs/cells.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "lab/inputs/archive.hpp"
#include "model/sheets/title.hpp"
#include "model/text.hpp"

namespace packlab {

std::string Cells::at(Place place) const {
    if (place.row >= rows_.size()) {
        return "";
    }
    const auto found = std::ranges::lower_bound(rows_[place.row], place.column, {}, &Row::value_type::first);
    return found != rows_[place.row].end() && found->first == place.column ? found->second : "";
}

void Cells::spend(std::size_t bytes) {
    if ((bytes_ += bytes) > max_unpacked_megabytes << 20U) {
        throw InputError(
            where_, fmt::format("unpacked, the workbook is larger than the limit of {} MB", max_unpacked_megabytes));
    }
}

void Cells::set(Place place, std::string text) {
    if (text.empty()) {
        return;
    }
    if (place.row >= most_rows || place.column >= most_columns) {
        throw InputError(where_, "the workbook is damaged: a cell is outside the worksheet");
    }
    rows_.resize(std::max(rows_.size(), place.row + 1));
    Row& row = rows_[place.row];
    const auto found = std::ranges::lower_bound(row, place.column, {}, &Row::value_type::first);
    // The commas before it count, and so does moving the cells after it.
    spend(text.size() + sizeof(std::string) +
          (found == row.end() ? place.column - (row.empty() ? 0 : row.back().first) : row.end() - found));
    (found != row.end() && found->first == place.column ? found : row.emplace(found, place.column, ""))->second =
        std::move(text);
}

void Cells::merge(Place first, Place last) {
    if (first.row <= last.row && first.column <= last.column && last.column < most_columns) {
        spend(sizeof(merges_.front()));
        merges_.push_back({first, last});
    }
}

void Cells::hide_row(std::size_t row) {
    if (row < rows_.size() && !rows_[row].empty()) {
        hidden_rows_.push_back(row);
    }
}

void Cells::hide_columns(std::size_t first, std::size_t last) {
    for (std::size_t column = first; column <= std::min(last, most_columns); ++column) {
        spend(1);
        hidden_columns_.insert(column);
    }
}

/// Whether the range heads some titles in the row under it, and is not the title of the whole table.
bool Cells::has_subtitles(Place first, Place last) const {
    constexpr std::size_t most_under_a_lone_title = 4;
    for (std::size_t column = first.column; column <= last.column; ++column) {
        if (const std::string under = at({first.row + 1, column});
            under.empty() || under.find_first_of("0123456789") == 0) {
            return false;
        }
    }
    const std::size_t width = last.column - first.column + 1;
    return width <= rows_[first.row + 1].back().first &&
           (width <= most_under_a_lone_title || rows_[first.row].size() > 1);
}

/// A number stays in its first cell, so that it is not counted again.
void Cells::repeat_text(Place first, Place last) {
    const std::string text = at(first);
    const bool is_across = last.column > first.column && first.row == last.row;
    if (text.empty() || parse_real(text) || (is_across && !has_subtitles(first, last))) {
        return;
    }
    if (is_across) {
        upper_headers_.insert(first.row);
    }
    for (std::size_t row = first.row; row <= last.row && row < rows_.size(); ++row) {
        for (std::size_t column = first.column; column <= (is_across ? last.column : first.column); ++column) {
            set({row, column}, text);
        }
    }
}

/// A heading that says nothing known, such as "Figures", is kept only where the title under it needs one.
void Cells::join_header(std::size_t upper) {
    const auto is_strange = [](const std::string& text) {
        return sheets::Title(text, Holder::item).has(sheets::Word::unknown);
    };
    const Row headings = std::exchange(rows_[upper], {});
    const Row titles = rows_[upper + 1];
    for (const auto& [column, heading] : headings) {
        const std::string lower = at({upper + 1, column});
        const bool stands_alone = std::ranges::count(headings, heading, &Row::value_type::second) > 1 &&
                                  is_strange(heading) &&
                                  (!is_strange(lower) || sheets::Title(lower, Holder::item).as_name) &&
                                  std::ranges::count(titles, lower, &Row::value_type::second) == 1;
        if (lower != heading && !stands_alone) {
            set({upper + 1, column}, std::string(trimmed(fmt::format("{} {}", heading, lower))));
        }
    }
}

WorksheetText Cells::text(const std::string& name, std::vector<std::string>& notes) {
    constexpr std::size_t most_named = 20;
    constexpr std::size_t widest_header = 2000;
    for (const auto& [first, last] : merges_) {
        repeat_text(first, last);
    }
    for (const std::size_t row : upper_headers_) {
        if (rows_[row].size() <= widest_header) {
            join_header(row);
        }
    }
    std::vector<std::size_t> named;
    for (const std::size_t row : hidden_rows_) {
        rows_[row].clear();
        named.insert(named.end(), named.size() < most_named ? 1 : 0, row + 1);
    }
    if (const std::size_t count = hidden_rows_.size(); count > 0) {
        notes.push_back(
            on_one_line(fmt::format(R"({}: in "{}", {} {} passed over: {}{})", where_.source, name,
                                    counted(std::ssize(hidden_rows_), "hidden row"), count == 1 ? "is" : "are",
                                    fmt::join(named, ", "), count > most_named ? " and more" : "")));
    }
    WorksheetText result{.hidden_columns = hidden_columns_};
    for (Row& row : rows_) {
        for (std::size_t commas = 0; const auto& [column, cell] : std::exchange(row, {})) {
            result.csv.append(column - std::exchange(commas, column), ',')
                .append("\"")
                .append(replaced(on_one_line(cell), "\"", "\"\""))
                .append("\"");
        }
        result.csv += '\n';
    }
    return result;
}

std::string number_cell(double number, std::string_view unit) {
    // A long code is a whole number, and keeps what digits it has.
    constexpr double longest_code = 1e21;
    std::string text = number == std::floor(number) && std::abs(number) < longest_code ? fmt::format("{:.0f}", number)
                                                                                       : fmt::format("{:.15g}", number);
    // So that no reader takes 1.125 for a number of thousands.
    text += text.size() > 4 && text[text.size() - 4] == '.' && text.find('e') == std::string::npos ? "0" : "";
    return unit.empty() ? text : fmt::format("{} {}", text, unit);
}

}  // namespace packlab
