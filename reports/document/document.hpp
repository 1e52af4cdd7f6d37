#pragma once

// A report before it has a format. All of its text is plain, except that prose may hold `code` in backticks.

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "reports/pictures/layout.hpp"
#include "reports/pictures/plot.hpp"
#include "reports/pictures/sketch.hpp"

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
    std::string mark;       ///< Such as †, which a note explains.
    std::int64_t run = 0;   ///< If not 0, it links to the packing of this run.
};

struct Column {
    std::string title;
    bool is_numeric = false;
    std::string runs;  ///< See `Table::runs`.
};

/// How the files of a table or figure are named: by its id, or else by its number.
struct Naming {
    std::string id;
    bool is_counted = true;  ///< It takes a number even so, and the others' names do not depend on its id.
};

struct Table {
    std::string caption;  ///< Prose, as are the notes.
    std::vector<Column> columns;
    std::vector<std::vector<Cell>> rows;
    std::vector<std::string> notes;
    bool is_headline = false;
    Naming naming;
    LatexLabels latex_labels;

    /// The runs behind a cell are those of `planned_runs` that pass the conditions of its table, its row and its
    /// column. One that is empty passes all.
    std::string runs;
    std::vector<std::string> row_runs;
};

struct Figure {
    std::string caption;
    std::string svg;
    std::vector<std::string> notes;
    std::optional<Plot> plot;      ///< What the SVG shows, if it is a plot.
    std::optional<Sketch> sketch;  ///< Or if it is a diagram.
    Naming naming;
};

Figure figure_of(std::string caption, Plot plot, std::vector<std::string> notes = {});

using Block = std::variant<Heading, Paragraph, Table, Figure>;

struct Document {
    std::string title;
    std::vector<Block> blocks;
    std::map<std::int64_t, Layout> packings;  ///< Those that cells link to, by run.
};

/// Null unless it is a table or a figure.
Naming* naming_of(Block& block);

/// Gives the names of files, without their endings, to a document's tables and figures in their order.
class FileNames {
public:
    explicit FileNames(std::string stem) : stem_(std::move(stem)) {}

    std::string operator()(const Table& table) { return name_of(table.naming, "table", tables_); }
    std::string operator()(const Figure& figure) { return name_of(figure.naming, "figure", figures_); }

private:
    std::string name_of(const Naming& naming, std::string_view kind, int& count) const;

    std::string stem_;
    int tables_ = 0;
    int figures_ = 0;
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
