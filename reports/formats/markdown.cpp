#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cctype>

#include "model/text.hpp"
#include "reports/formats/output.hpp"
#include "reports/pictures/panels.hpp"

namespace packlab::reports {
namespace {

bool is_word_character(std::string_view text, std::size_t index) {
    return index < text.size() && std::isalnum(static_cast<unsigned char>(text[index])) != 0;
}

std::string escaped(std::string_view text) {
    std::string safe;
    const std::string line = on_one_line(text);
    for (std::size_t i = 0; i < line.size(); ++i) {
        const bool is_inside_word = line[i] == '_' && is_word_character(line, i - 1) && is_word_character(line, i + 1);
        const bool is_markup = std::string_view("\\`*_[]<>|&#~$").find(line[i]) != std::string_view::npos;
        safe += is_markup && !is_inside_word ? "\\" : "";
        safe += line[i];
    }
    return safe;
}

std::string prose(std::string_view text) {
    std::string markdown;
    for (const Span& span : spans_of(text)) {
        // Two spans of code that touch would read as one with backticks inside.
        markdown +=
            span.is_code ? fmt::format("{}`{}`", markdown.ends_with('`') ? " " : "", span.text) : escaped(span.text);
    }
    return markdown;
}

/// Keeps a start such as "- " or "1. " from opening a list.
std::string paragraph(std::string_view text) {
    std::string markdown = prose(text);
    const std::size_t mark = markdown.find_first_not_of("0123456789");
    if (mark != std::string::npos &&
        std::string_view(mark == 0 ? "-+=" : ".)").find(markdown[mark]) != std::string_view::npos) {
        markdown.insert(mark, "\\");
    }
    return "\n" + markdown + "\n";
}

std::string markdown_cell(const Cell& cell) {
    // A no-break space keeps a published figure on our figure's line.
    const std::string text = cell.published.empty() && cell.margin.empty()
                                 ? escaped(text_of(cell))
                                 : replaced(replaced(escaped(text_of(cell)), " (", "\u00A0("), " ±", "\u00A0±");
    return cell.is_best ? fmt::format("**{}**{}", cell.text, text.substr(cell.text.size())) : text;
}

class MarkdownWriter {
public:
    MarkdownWriter(const Document& document, const std::string& stem)
        : stem_(stem),
          names_(stem),
          packings_(document.packings),
          files_{{stem + ".md", "# " + prose(document.title) + "\n"}} {}

    void operator()(const Heading& heading) {
        page() += (heading.is_minor ? "\n### " : "\n## ") + prose(heading.text) + "\n";
    }
    void operator()(const Paragraph& block) { page() += paragraph(block.prose); }

    void operator()(const Table& table) {
        add_caption(table.caption);
        std::string rule;
        page() += "\n|";
        for (const Column& column : table.columns) {
            page() += " " + escaped(column.title) + " |";
            rule += column.is_numeric ? "--:|" : "---|";
        }
        page() += "\n|" + rule + "\n";
        for (const std::vector<Cell>& row : table.rows) {
            page() += "|";
            for (const Cell& cell : row) {
                page() += packings_.contains(cell.run)
                              ? fmt::format(" [{}]({}) |", markdown_cell(cell), file_of(cell.run))
                              : " " + markdown_cell(cell) + " |";
            }
            page() += "\n";
        }
        add_notes(table.notes);
    }

    void operator()(const Figure& figure) {
        files_.push_back({names_(figure) + ".svg", figure.svg});
        add_caption(figure.caption);
        page() += fmt::format("\n![{}]({})\n", escaped(replaced(trimmed(figure.caption), "`", "")), files_.back().name);
        add_notes(figure.notes);
    }

    std::vector<OutputFile> take() {
        for (const auto& [run, layout] : packings_) {
            files_.push_back({file_of(run), plan_svg(layout)});
        }
        return std::move(files_);
    }

private:
    [[nodiscard]] std::string file_of(std::int64_t run) const { return fmt::format("{}-run-{}.svg", stem_, run); }
    std::string& page() { return files_.front().text; }

    void add_caption(std::string_view caption) {
        if (!trimmed(caption).empty()) {
            page() += "\n**" + prose(caption) + "**\n";
        }
    }

    void add_notes(const std::vector<std::string>& notes) {
        if (!notes.empty()) {
            page() += paragraph(fmt::format("{}", fmt::join(notes, " ")));
        }
    }

    const std::string& stem_;
    FileNames names_;
    const std::map<std::int64_t, Layout>& packings_;
    std::vector<OutputFile> files_;
};

}  // namespace

std::vector<OutputFile> markdown_files(const Document& document, const std::string& stem) {
    MarkdownWriter writer(document, stem);
    for (const Block& block : document.blocks) {
        std::visit(writer, block);
    }
    return writer.take();
}

}  // namespace packlab::reports
