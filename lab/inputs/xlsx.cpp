#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <chrono>
#include <filesystem>

#include "lab/inputs/archive.hpp"
#include "lab/inputs/workbook.hpp"
#include "model/text.hpp"
#include "model/units.hpp"

namespace packlab {
namespace {

/// Of a reference such as B7.
Cells::Place place_named(std::string_view name) {
    Cells::Place place;
    for (; !name.empty() && name.front() >= 'A' && name.front() <= 'Z'; name.remove_prefix(1)) {
        place.column = std::min(26 * place.column + (name.front() - 'A' + 1), 2 * Cells::most_columns);
    }
    std::from_chars(name.data(), name.data() + name.size(), place.row);
    return {place.row - 1, place.column - 1};
}

/// OOXML writes a control character as _x000D_, and the start of such text as _x005F_.
std::string unescaped(std::string text) {
    constexpr std::size_t length = 7;
    for (std::size_t at = 0; (at = text.find("_x00", at)) != std::string::npos && at + length <= text.size(); ++at) {
        unsigned code = 0;
        const char* const end = &text[at + length - 1];
        if (*end == '_' && std::from_chars(&text[at + 2], end, code, 16).ptr == end && code < 0x80) {
            text.replace(at, length, 1, code < ' ' ? ' ' : static_cast<char>(code));
        }
    }
    return text;
}

/// Plain, or in runs of several styles.
std::string rich_text_in(pugi::xml_node node) {
    std::string text = node.child_value("t");
    for (const pugi::xml_node run : node.children("r")) {
        text += run.child_value("t");
    }
    return unescaped(std::move(text));
}

/// What a number format adds to a number.
struct NumberFormat {
    bool is_date = false;
    std::string unit;
};

NumberFormat format_coded(std::string_view code) {
    std::string literal;
    std::string letters;
    bool is_quoted = false;
    code = code.substr(0, code.find(';'));
    for (std::size_t at = 0; at < code.size(); ++at) {
        if (code[at] == '"') {
            is_quoted = !is_quoted;
        } else if (is_quoted || (code[at] == '\\' && ++at < code.size())) {
            literal += code[at];
        } else if (at < code.size() && code[at] == '[') {
            at = std::min(code.find(']', at), code.size());
        } else if (at < code.size()) {
            letters += code[at];
        }
    }
    const bool is_unit =
        unit_named(literal, Quantity::length) != nullptr || unit_named(literal, Quantity::weight) != nullptr;
    return {letters.find_first_of("dmyhDMYH") != std::string::npos && letters.find_first_of("0#?") == std::string::npos,
            is_unit ? std::string(trimmed(literal)) : ""};
}

std::string date_text(double serial) {
    using namespace std::chrono;
    constexpr double latest = 3e6;
    const year_month_day date(sys_days(1899y / December / 30) +
                              days(static_cast<int>(std::clamp(serial, 0.0, latest))));
    return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                       static_cast<unsigned>(date.day()));
}

class Xlsx final : public Workbook::Format {
public:
    explicit Xlsx(Archive archive) : archive_(std::move(archive)) {
        std::string path = "xl/workbook.xml";
        for (const Relation& each : archive_.has("_rels/.rels") ? relations_of("") : std::vector<Relation>{}) {
            path = each.type == "officeDocument" ? each.path : path;
        }
        const pugi::xml_document book = archive_.read(path);
        is_uncalculated_ = book.document_element().child("calcPr").attribute("fullCalcOnLoad").as_bool();
        std::map<std::string, std::string> paths;
        for (const Relation& each : relations_of(path)) {
            if (each.type == "worksheet") {
                paths[each.id] = each.path;
            } else if (each.type == "sharedStrings") {
                read_strings(each.path);
            } else if (each.type == "styles" && archive_.has(each.path)) {
                read_formats(archive_.read(each.path).document_element());
            }
        }
        for (const pugi::xml_node sheet : book.document_element().child("sheets").children("sheet")) {
            if (const auto found = paths.find(sheet.attribute("id").value()); found != paths.end()) {
                worksheets.push_back({sheet.attribute("name").value(), found->second,
                                      std::string_view(sheet.attribute("state").as_string("visible")) != "visible"});
            }
        }
    }

    void read(const Workbook::Worksheet& worksheet, Cells& cells) override {
        Cells::Place place{SIZE_MAX};
        const std::string rest =
            archive_.for_each_element(archive_.text_of(worksheet.path), "row", [&](pugi::xml_node row) {
                place = {row.attribute("r").as_ullong(place.row + 2) - 1, SIZE_MAX};
                for (const pugi::xml_node cell : row.children("c")) {
                    place.column = cell.attribute("r").empty() ? place.column + 1
                                                               : place_named(cell.attribute("r").value()).column;
                    cells.set(place, text_in(cell));
                }
                if (row.attribute("hidden").as_bool()) {
                    cells.hide_row(place.row);
                }
            });
        const pugi::xml_document document = archive_.parsed(rest);
        for (const pugi::xml_node range : document.document_element().child("mergeCells").children("mergeCell")) {
            const std::vector<std::string_view> corners = split(range.attribute("ref").value(), ":");
            cells.merge(place_named(corners.front()), place_named(corners.back()));
        }
        for (const pugi::xml_node columns : document.document_element().child("cols").children("col")) {
            if (columns.attribute("hidden").as_bool()) {
                cells.hide_columns(columns.attribute("min").as_ullong(1) - 1,
                                   columns.attribute("max").as_ullong(1) - 1);
            }
        }
    }

private:
    struct Relation {
        std::string id;
        std::string type;
        std::string path;
    };

    /// Of the part at that path; of the whole archive for "".
    std::vector<Relation> relations_of(const std::filesystem::path& part) {
        const pugi::xml_document list =
            archive_.read(part.parent_path() / "_rels" / (part.filename().string() + ".rels"));
        std::vector<Relation> relations;
        for (const pugi::xml_node each : list.document_element().children("Relationship")) {
            relations.push_back({each.attribute("Id").value(),
                                 std::string(split(each.attribute("Type").value(), "/").back()),
                                 part.parent_path() / replaced(each.attribute("Target").value(), "\\", "/")});
        }
        return relations;
    }

    void read_strings(const std::string& path) {
        constexpr std::size_t most_strings = 8'000'000;
        std::ignore = archive_.for_each_element(archive_.text_of(path), "si", [&](pugi::xml_node text) {
            if (strings_.size() == most_strings) {
                throw InputError(archive_.where(),
                                 fmt::format("the workbook has more than the limit of {} texts", most_strings));
            }
            strings_.push_back(rich_text_in(text));
        });
    }

    void read_formats(pugi::xml_node styles) {
        std::map<int, NumberFormat> known;
        for (const int built_in : {14, 15, 16, 17, 18, 19, 20, 21, 22, 27, 30, 36, 45, 46, 47, 56, 57, 58}) {
            known[built_in].is_date = true;
        }
        for (const pugi::xml_node each : styles.child("numFmts").children("numFmt")) {
            known[each.attribute("numFmtId").as_int()] = format_coded(each.attribute("formatCode").value());
        }
        for (const pugi::xml_node style : styles.child("cellXfs").children("xf")) {
            formats_.push_back(known[style.attribute("numFmtId").as_int()]);
        }
    }

    [[nodiscard]] std::string text_in(pugi::xml_node cell) const {
        const std::string_view type = cell.attribute("t").value();
        std::string value = cell.child_value("v");
        if (type == "inlineStr") {
            return rich_text_in(cell.child("is"));
        }
        // A program that cannot calculate stores 0, and asks the next one to.
        if (!cell.child("f").empty() && (value.empty() ? type != "str" : is_uncalculated_ && value == "0")) {
            return std::string(unsaved_formula);
        }
        if (type == "s" && !value.empty()) {
            const std::size_t index = cell.child("v").text().as_ullong();
            return index < strings_.size() ? strings_[index] : "a text that the workbook lacks";
        }
        if (type == "b" && !value.empty()) {
            return value == "0" ? "false" : "true";
        }
        const std::optional<double> number = parse_real(value);
        if (!number || (!type.empty() && type != "n")) {
            return unescaped(std::move(value));
        }
        const std::size_t style = cell.attribute("s").as_ullong();
        const NumberFormat format = style < formats_.size() ? formats_[style] : NumberFormat{};
        const bool is_code = format.unit.empty() && value.find_first_not_of("0123456789") == std::string::npos;
        return format.is_date ? date_text(*number) : (is_code ? value : number_cell(*number, format.unit));
    }

    Archive archive_;
    std::vector<std::string> strings_;
    std::vector<NumberFormat> formats_;  ///< By style.
    bool is_uncalculated_ = false;
};

}  // namespace

std::unique_ptr<Workbook::Format> open_xlsx(Archive archive) {
    return std::make_unique<Xlsx>(std::move(archive));
}

}  // namespace packlab
