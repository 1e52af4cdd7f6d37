#include "lab/inputs/workbook.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <utility>

#include "model/decimal.hpp"
#include "model/text.hpp"

namespace packlab {
namespace {

constexpr std::size_t most_rows = 1U << 20U;
constexpr std::size_t most_columns = 1U << 14U;
constexpr std::size_t most_cell_bytes = max_unpacked_megabytes << 20U;

struct Place {
    std::size_t row = 0;
    std::size_t column = 0;
};

/// The cells of a worksheet as text. Empty ones count against its limit too.
class Cells {
public:
    explicit Cells(Location where) : where_(std::move(where)) {}

    [[nodiscard]] std::string at(Place place) const {
        return place.row < rows_.size() && place.column < rows_[place.row].size() ? rows_[place.row][place.column] : "";
    }

    void set(Place place, std::string text) {
        if (text.empty() && at(place).empty()) {
            return;
        }
        if (place.row >= most_rows || place.column >= most_columns) {
            throw InputError(where_, "the workbook is damaged: a cell is outside the worksheet");
        }
        rows_.resize(std::max(rows_.size(), place.row + 1));
        std::vector<std::string>& row = rows_[place.row];
        spend(text.size() + sizeof(std::string) * (std::max(row.size(), place.column + 1) - row.size()));
        row.resize(std::max(row.size(), place.column + 1));
        row[place.column] = std::move(text);
    }

    /// Repeats text across the range. A number stays in its first cell, so that it is not counted again.
    void merge(Place first, Place last) {
        const std::string text = at(first);
        if (text.empty() || parse_real(text) ||
            (last.column > first.column && !has_subtitles(first, last) && first.row == last.row)) {
            return;
        }
        if (last.column > first.column && first.row == last.row) {
            upper_headers_.push_back(first.row);
        }
        for (std::size_t row = first.row; row <= last.row && row < rows_.size(); ++row) {
            for (std::size_t column = first.column; column <= (first.row == last.row ? last.column : first.column);
                 ++column) {
                spend(1);
                set({row, column}, text);
            }
        }
    }

    void join_headers() {
        std::ranges::sort(upper_headers_);
        upper_headers_.erase(std::unique(upper_headers_.begin(), upper_headers_.end()), upper_headers_.end());
        for (const std::size_t row : upper_headers_) {
            for (std::size_t column = 0; column < rows_[row].size(); ++column) {
                const std::string lower = at({row + 1, column});
                set({row + 1, column},
                    lower == at({row, column}) ? lower : std::string(trimmed(at({row, column}) + " " + lower)));
            }
            rows_[row].clear();
        }
    }

    /// False if it was empty.
    bool clear_row(std::size_t row) { return row < rows_.size() && !std::exchange(rows_[row], {}).empty(); }

    [[nodiscard]] std::string csv() const {
        std::string text;
        for (const std::vector<std::string>& row : rows_) {
            for (const std::string& cell : row) {
                text.append("\"")
                    .append(replaced(on_one_line(cell), "\"", "\"\""))
                    .append(&cell == &row.back() ? "\"" : "\",");
            }
            text += '\n';
        }
        return text;
    }

private:
    void spend(std::size_t bytes) {
        if ((bytes_ += bytes) > most_cell_bytes) {
            throw InputError(where_, fmt::format("unpacked, the workbook is larger than the limit of {} MB",
                                                 max_unpacked_megabytes));
        }
    }

    /// Whether the range heads some titles in the row under it, and is not the title of the whole table.
    [[nodiscard]] bool has_subtitles(Place first, Place last) const {
        for (std::size_t column = first.column; column <= last.column; ++column) {
            if (const std::string under = at({first.row + 1, column});
                under.empty() || under.find_first_of("0123456789") == 0) {
                return false;
            }
        }
        return last.column - first.column < 4 && last.column - first.column + 1 < rows_[first.row + 1].size();
    }

    Location where_;
    std::vector<std::vector<std::string>> rows_;
    std::vector<std::size_t> upper_headers_;
    std::size_t bytes_ = 0;
};

/// Of a reference such as B7.
Place place_named(std::string_view name) {
    Place place;
    for (; !name.empty() && name.front() >= 'A' && name.front() <= 'Z'; name.remove_prefix(1)) {
        place.column = std::min(26 * place.column + (name.front() - 'A' + 1), 2 * most_columns);
    }
    std::from_chars(name.data(), name.data() + name.size(), place.row);
    return {place.row - 1, place.column - 1};
}

/// Plain, or in runs of several styles.
std::string rich_text_in(pugi::xml_node node) {
    std::string text = node.child_value("t");
    for (const pugi::xml_node run : node.children("r")) {
        text += run.child_value("t");
    }
    return text;
}

std::string text_in(pugi::xml_node cell, const std::vector<std::string>& strings) {
    const std::string_view type = cell.attribute("t").value();
    std::string value = cell.child_value("v");
    if (type == "inlineStr") {
        return rich_text_in(cell.child("is"));
    }
    if (value.empty()) {
        const bool is_unsaved = !cell.child("f").empty() && type != "str";
        return is_unsaved ? "a formula with no saved value: open and save the workbook" : "";
    }
    if (type == "s") {
        const std::size_t index = cell.child("v").text().as_ullong();
        return index < strings.size() ? strings[index] : "a text that the workbook lacks";
    }
    if (type == "b") {
        return value == "0" ? "false" : "true";
    }
    if (const std::optional<double> number = type.empty() || type == "n" ? parse_real(value) : std::nullopt) {
        value = fmt::format("{:.15g}", *number);
        // So that no reader takes 1.125 for a number of thousands.
        value += value.size() > 4 && value[value.size() - 4] == '.' && value.find('e') == std::string::npos ? "0" : "";
    }
    return value;
}

}  // namespace

bool is_workbook(std::string_view bytes) {
    return bytes.starts_with("PK\3\4");
}

Workbook::Workbook(std::string_view bytes, const std::string& source) : source_(source), archive_(bytes, {source}) {
    const pugi::xml_document book = archive_.read("xl/workbook.xml");
    const pugi::xml_document relations = archive_.read("xl/_rels/workbook.xml.rels");
    std::map<std::string, std::string> paths;
    for (const pugi::xml_node relation : relations.document_element().children("Relationship")) {
        const std::string target = relation.attribute("Target").value();
        const std::string path = target.starts_with('/') ? target.substr(1) : "xl/" + target;
        const std::string_view type = relation.attribute("Type").value();
        if (type.ends_with("/worksheet")) {
            paths[relation.attribute("Id").value()] = path;
        } else if (type.ends_with("/sharedStrings")) {
            const pugi::xml_document shared = archive_.read(path);
            for (const pugi::xml_node text : shared.document_element().children("si")) {
                strings_.push_back(rich_text_in(text));
            }
        }
    }
    for (const pugi::xml_node sheet : book.document_element().child("sheets").children("sheet")) {
        if (const auto path = paths.find(sheet.attribute("id").value()); path != paths.end()) {
            worksheets_.push_back({sheet.attribute("name").value(), path->second,
                                   std::string_view(sheet.attribute("state").as_string("visible")) != "visible"});
        }
    }
}

std::string Workbook::text_of(const Worksheet& worksheet, std::vector<std::string>& notes) {
    const pugi::xml_document document = archive_.read(worksheet.path);
    Cells cells({source_});
    std::vector<std::size_t> hidden;
    Place place{SIZE_MAX};
    for (const pugi::xml_node row : document.document_element().child("sheetData").children("row")) {
        place = {row.attribute("r").as_ullong(place.row + 2) - 1, SIZE_MAX};
        if (row.attribute("hidden").as_bool()) {
            hidden.push_back(place.row);
        }
        for (const pugi::xml_node cell : row.children("c")) {
            place.column =
                cell.attribute("r").empty() ? place.column + 1 : place_named(cell.attribute("r").value()).column;
            cells.set(place, text_in(cell, strings_));
        }
    }
    for (const pugi::xml_node range : document.document_element().child("mergeCells").children("mergeCell")) {
        const std::vector<std::string_view> corners = split(range.attribute("ref").value(), ":");
        cells.merge(place_named(corners.front()), place_named(corners.back()));
    }
    cells.join_headers();
    std::erase_if(hidden, [&](std::size_t row) { return !cells.clear_row(row); });
    if (!hidden.empty()) {
        constexpr std::size_t most_named = 20;
        std::vector<std::size_t> named(
            hidden.begin(), hidden.begin() + static_cast<std::ptrdiff_t>(std::min(most_named, hidden.size())));
        std::ranges::transform(named, named.begin(), [](std::size_t row) { return row + 1; });
        notes.push_back(
            on_one_line(fmt::format(R"({}: in "{}", {} passed over: {}{})", source_, worksheet.name,
                                    counted(std::ssize(hidden), "hidden row") + (hidden.size() == 1 ? " is" : " are"),
                                    fmt::join(named, ", "), hidden.size() > most_named ? " and more" : "")));
    }
    return cells.csv();
}

}  // namespace packlab
