#pragma once

// A report before it has a format. All of its text is plain, except that prose may hold `code` in backticks.

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "reports/pictures/plot.hpp"

namespace packlab::reports {

struct Heading {
    std::string text;
    bool is_minor = false;
};

struct Paragraph {
    std::string prose;
    bool is_caution = false;  ///< The terminal shows it too.
};

struct Cell {
    std::string text;
    std::string published;  ///< The published figure that stands beside ours.
    bool is_best = false;   ///< It is shown in bold.
    std::string margin;     ///< Such as "±3%".
};

struct Column {
    std::string title;
    bool is_numeric = false;
};

struct Table {
    std::string caption;  ///< Prose, as are the notes.
    std::vector<Column> columns;
    std::vector<std::vector<Cell>> rows;
    std::vector<std::string> notes;
    bool is_headline = false;
};

struct Figure {
    std::string caption;
    std::string svg;
    std::vector<std::string> notes;
    std::optional<Plot> plot;  ///< What the SVG shows, if it is a plot.
};

Figure figure_of(std::string caption, Plot plot, std::vector<std::string> notes = {});

using Block = std::variant<Heading, Paragraph, Table, Figure>;

struct Document {
    std::string title;
    std::vector<Block> blocks;
};

/// A piece of prose.
struct Span {
    std::string text;
    bool is_code = false;
};

/// A backtick without a partner is text.
std::vector<Span> spans_of(std::string_view prose);

/// Prose that shows `text` as it is: its backticks, which cannot be kept, become apostrophes.
std::string as_prose(std::string_view text);

/// "ours ±margin (published)".
std::string text_of(const Cell& cell);

}  // namespace packlab::reports
