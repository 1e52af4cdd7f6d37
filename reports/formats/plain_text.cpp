#include <algorithm>

#include "model/text.hpp"
#include "reports/formats/output.hpp"

namespace packlab::reports {
namespace {

std::string line_of_prose(std::string_view prose) {
    std::string line;
    for (const Span& span : spans_of(prose)) {
        line += span.text;
    }
    return line.empty() ? "" : line + "\n";
}

}  // namespace

std::string plain_text(const Table& table) {
    std::vector<std::string> lines(table.rows.size() + 2);
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        std::vector<std::string> texts{on_one_line(table.columns[column].title), ""};
        for (const std::vector<Cell>& row : table.rows) {
            texts.push_back(on_one_line(text_of(row[column])));
        }
        const std::size_t width = width_of(*std::ranges::max_element(texts, {}, width_of));
        texts[1].assign(width, '-');
        for (std::size_t row = 0; row < lines.size(); ++row) {
            const std::string padding(width - width_of(texts[row]), ' ');
            lines[row] += column > 0 ? "  " : "";
            lines[row] += table.columns[column].is_numeric ? padding + texts[row] : texts[row] + padding;
        }
    }
    std::string text = line_of_prose(table.caption);
    for (const std::string& line : lines) {
        text.append(line, 0, line.find_last_not_of(' ') + 1).append("\n");
    }
    for (const std::string& note : table.notes) {
        text += line_of_prose(note);
    }
    return text;
}

std::string plain_text(const Document& document) {
    std::string text;
    for (const Block& block : document.blocks) {
        if (const auto* const heading = std::get_if<Heading>(&block)) {
            text += (text.empty() ? "" : "\n") + line_of_prose(heading->text);
        } else if (const auto* const paragraph = std::get_if<Paragraph>(&block)) {
            text += line_of_prose(paragraph->prose);
        } else if (const auto* const table = std::get_if<Table>(&block)) {
            text += (text.empty() ? "" : "\n") + plain_text(*table);
        }
    }
    return text;
}

}  // namespace packlab::reports
