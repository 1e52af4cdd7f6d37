#include <algorithm>
#include <set>

#include <utility>
#include "lab/inputs/archive.hpp"
#include "lab/inputs/workbook.hpp"
#include "model/text.hpp"
#include "model/units.hpp"

namespace packlab {
namespace {

/// Paragraphs and runs of blanks become one blank each.
void append_shown(pugi::xml_node node, int depth, std::string& text) {  // NOLINT(misc-no-recursion)
    constexpr int deepest = 16;
    for (const pugi::xml_node child : node.children()) {
        const std::string_view name = child.name();
        if (child.type() == pugi::node_pcdata && depth > 0) {
            text += child.value();
        } else if (name != "annotation" && depth < deepest) {
            text += !text.empty() && (name == "p" || name == "s" || name == "tab" || name == "line-break") ? " " : "";
            append_shown(child, depth + 1, text);
        }
    }
}

std::string text_of_ods_cell(pugi::xml_node cell) {
    const std::string_view type = cell.attribute("value-type").value();
    std::string shown;
    append_shown(cell, 0, shown);
    if (type == "date" || type == "boolean") {
        return std::string(split(cell.attribute(type == "date" ? "date-value" : "boolean-value").value(), "T").front());
    }
    // An error has a value of 0, and shows what it is.
    const bool is_error = shown.starts_with('#') || shown.starts_with("Err:");
    if (const std::optional<double> number = parse_real(cell.attribute("value").value());
        number && type != "string" && !is_error) {
        const std::string_view suffix = trimmed(std::string_view(shown).substr(shown.find_last_of("0123456789") + 1));
        const bool is_unit =
            unit_named(suffix, Quantity::length) != nullptr || unit_named(suffix, Quantity::weight) != nullptr;
        return number_cell(*number, is_unit ? suffix : "");
    }
    return shown.empty() && type.empty() && !cell.attribute("formula").empty() && cell.child("p").empty()
               ? std::string(unsaved_formula)
               : shown;
}

std::size_t repeats_of(pugi::xml_node node, const char* attribute) {
    return std::clamp<std::size_t>(node.attribute(attribute).as_ullong(1), 1, Cells::most_rows);
}

bool is_out_of_sight(pugi::xml_node node) {
    return std::string_view(node.attribute("visibility").as_string("visible")) != "visible";
}

class Ods final : public Workbook::Format {
public:
    explicit Ods(Archive archive) : archive_(std::move(archive)), text_(archive_.text_of("content.xml")) {
        constexpr std::size_t most_worksheets = 10'000;
        std::set<std::string> hidden_styles;
        std::size_t start = find_element(text_, "table", 0);
        std::ignore =
            archive_.for_each_element(std::string_view(text_).substr(0, start), "style", [&](pugi::xml_node style) {
                if (!style.child("table-properties").attribute("display").as_bool(true)) {
                    hidden_styles.insert(style.attribute("name").value());
                }
            });
        for (; start != std::string::npos && worksheets.size() < most_worksheets;
             start = find_element(text_, "table", start + 1)) {
            std::string tag = text_.substr(start, text_.find('>', start) - start);
            const pugi::xml_document table = archive_.parsed(tag.append(tag.ends_with('/') ? ">" : "/>"));
            worksheets.push_back({table.document_element().attribute("name").value(), std::to_string(start),
                                  hidden_styles.contains(table.document_element().attribute("style-name").value())});
        }
    }

    void read(const Workbook::Worksheet& worksheet, Cells& cells) override {
        const std::size_t start = std::stoull(worksheet.path);
        const std::string_view table =
            std::string_view(text_).substr(start, find_element(text_, "table", start + 1) - start);
        std::size_t row = 0;
        const std::string rest = archive_.for_each_element(table, "table-row", [&](pugi::xml_node node) {
            const std::size_t end = row + repeats_of(node, "number-rows-repeated");
            while (row < end && read_row(node, row, cells)) {
                ++row;
            }
            row = end;
        });
        std::size_t column = 0;
        std::ignore = archive_.for_each_element(rest, "table-column", [&](pugi::xml_node node) {
            const std::size_t first = std::exchange(column, column + repeats_of(node, "number-columns-repeated"));
            if (is_out_of_sight(node)) {
                cells.hide_columns(first, column - 1);
            }
        });
    }

private:
    /// False if it is empty.
    static bool read_row(pugi::xml_node node, std::size_t row, Cells& cells) {
        bool has_text = false;
        std::size_t column = 0;
        for (const pugi::xml_node cell : node.children()) {
            if (cell.type() != pugi::node_element) {
                continue;
            }
            const std::string text = std::string_view(cell.name()) == "table-cell" ? text_of_ods_cell(cell) : "";
            const std::size_t end = column + repeats_of(cell, "number-columns-repeated");
            const Cells::Place last{row + repeats_of(cell, "number-rows-spanned") - 1,
                                    column + repeats_of(cell, "number-columns-spanned") - 1};
            if (!text.empty() && (last.row > row || last.column > column)) {
                cells.merge({row, column}, last);
            }
            for (; column < end && !text.empty(); ++column) {
                cells.set({row, column}, text);
                has_text = true;
            }
            column = end;
        }
        if (is_out_of_sight(node)) {
            cells.hide_row(row);
        }
        return has_text;
    }

    Archive archive_;
    std::string text_;
};

}  // namespace

std::unique_ptr<Workbook::Format> open_ods(Archive archive) {
    return std::make_unique<Ods>(std::move(archive));
}

}  // namespace packlab
