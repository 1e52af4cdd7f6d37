#include <fmt/format.h>
#include <fmt/ranges.h>

#include "model/text.hpp"
#include "reports/formats/latex_text.hpp"
#include "reports/formats/output.hpp"
#include "reports/formats/pgfplots.hpp"

namespace packlab::reports {
namespace {

constexpr std::size_t most_rows_on_a_page = 40;
constexpr std::size_t widest_unbroken_text = 50;
constexpr std::size_t widest_unbroken_title = 24;

constexpr std::string_view latex_preamble = R"tex(\documentclass{article}
\usepackage[a4paper, margin=2cm]{geometry}
\usepackage{booktabs, graphicx, longtable}
\newif\ifplots
\IfFileExists{pgfplots.sty}{\usepackage{pgfplots}\pgfplotsset{compat=1.14}\plotstrue}{}
\newcommand{\plot}[1]{\ifplots#1\else\emph{This plot needs the package pgfplots.}\fi}
\newcommand{\fit}[1]{\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{#1}}
\setcounter{secnumdepth}{0}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\sloppy
\begin{document}
)tex";

std::string column_types_of(const Table& table) {
    std::string types;
    for (const Column& column : table.columns) {
        types += column.is_numeric ? 'r' : 'l';
    }
    return types;
}

std::string latex_title(const Column& column, const LatexLabels& own) {
    const std::string title = latex_label(column.title, own);
    return width_of(column.title) <= widest_unbroken_title || !column.is_numeric
               ? title
               : fmt::format(R"(\parbox[b]{{3cm}}{{\raggedleft {}}})", title);
}

std::string latex_cell(const Cell& cell, const Column& column) {
    const std::string text = text_of(cell);
    if (cell.is_best) {
        return fmt::format("\\textbf{{{}}}{}", latex_cell({cell.text}, column),
                           latex_text(text.substr(cell.text.size())));
    }
    if (column.is_numeric && text.starts_with('-')) {
        return "$-$" + latex_text(text.substr(1));
    }
    return width_of(text) <= widest_unbroken_text
               ? latex_text(text)
               : fmt::format(R"(\parbox[t]{{8cm}}{{\raggedright {}\strut}})", latex_text(text));
}

/// `kind` is tabular or longtable.
std::string latex_table(const Table& table, std::string_view kind) {
    std::vector<std::string> titles;
    for (const Column& column : table.columns) {
        titles.push_back(latex_title(column, table.latex_labels));
    }
    std::string latex =
        fmt::format("\\begin{{{}}}{{{}}}\n\\toprule\n{{}}{} \\\\\n\\midrule{}\n", kind, column_types_of(table),
                    fmt::join(titles, " & "), kind == "longtable" ? " \\endhead" : "");
    for (const std::vector<Cell>& row : table.rows) {
        for (std::size_t column = 0; column < row.size(); ++column) {
            const bool is_label = !table.columns[column].is_numeric && table.latex_labels.contains(row[column].text);
            latex += column > 0 ? " & " : "";
            latex += is_label ? latex_label(row[column].text, table.latex_labels)
                              : latex_cell(row[column], table.columns[column]);
        }
        latex += " \\\\\n";
    }
    return latex + fmt::format("\\bottomrule\n\\end{{{}}}\n", kind);
}

std::string latex_notes(const std::vector<std::string>& notes) {
    return fmt::format("{{\\footnotesize {}\\par}}", latex_prose(fmt::format("{}", fmt::join(notes, " "))));
}

/// One box, so that it can stand wherever the content alone could.
std::string with_notes(const std::string& content, const std::vector<std::string>& notes) {
    if (notes.empty()) {
        return content;
    }
    return fmt::format(
        "\\begingroup\\setbox0=\\hbox{{%\n{}\\unskip}}%\n"
        "\\begin{{minipage}}{{\\ifdim\\wd0<0.85\\linewidth 0.85\\linewidth\\else\\wd0\\fi}}\n"
        "\\centerline{{\\box0}}\\smallskip\\raggedright\n{}\n\\end{{minipage}}\\endgroup\n",
        content, latex_notes(notes));
}

class LatexWriter {
public:
    LatexWriter(const Document& document, const std::string& stem)
        : names_(stem),
          files_{{stem + ".tex", fmt::format("{}{{\\LARGE {}\\par}}\n", latex_preamble, latex_prose(document.title))}} {
    }

    void operator()(const Heading& heading) {
        page() += fmt::format("\n\\{}section*{{{}}}\n", heading.is_minor ? "sub" : "", latex_prose(heading.text));
    }

    void operator()(const Paragraph& block) { page() += "\n" + latex_prose(block.prose) + "\n"; }

    void operator()(const Table& table) {
        const std::string tabular = latex_table(table, "tabular");
        files_.push_back(
            {names_(table) + ".tex", fmt::format("% {}\n% Needs \\usepackage{{booktabs}}.\n{}",
                                                 latex_prose(table.caption), with_notes(tabular, table.notes))});
        if (table.rows.size() <= most_rows_on_a_page) {
            add_exhibit(table.caption, "\\fit{\\small" + tabular + "}", table.notes);
        } else {
            page() +=
                fmt::format("\n\\textbf{{{}}}\n{{\\scriptsize\\setlength{{\\tabcolsep}}{{3pt}}\n{}}}\n{}\n",
                            latex_prose(table.caption), latex_table(table, "longtable"), latex_notes(table.notes));
        }
    }

    void operator()(const Figure& figure) {
        const std::string name = names_(figure) + ".tex";
        if (!figure.sketch && (!figure.plot || figure.plot->lines.empty())) {
            add_exhibit(figure.caption, "\\emph{This figure is in the Markdown and HTML reports.}", figure.notes);
            return;
        }
        const std::string picture =
            figure.plot ? plot_pgf(*figure.plot) : sketch_tikz(figure.sketch.value_or(Sketch{}));
        files_.push_back({name, fmt::format("% {}\n% Needs \\usepackage{{pgfplots}}.\n{}", latex_prose(figure.caption),
                                            with_notes(picture, figure.notes))});
        add_exhibit(figure.caption, "\\plot{\\fit{" + picture + "}}", figure.notes);
    }

    std::vector<OutputFile> take() {
        page() += "\\end{document}\n";
        return std::move(files_);
    }

private:
    std::string& page() { return files_.front().text; }

    /// It stays where it is: a report has more exhibits than LaTeX can float.
    void add_exhibit(std::string_view caption, std::string_view content, const std::vector<std::string>& notes) {
        page() += fmt::format(
            "\n\\begin{{minipage}}{{\\linewidth}}\n\\textbf{{{}}}\\par\\medskip\n{}\\par\\medskip\n{}\n\\end{{minipage}"
            "}\\par\\bigskip\n",
            latex_prose(caption), content, latex_notes(notes));
    }

    FileNames names_;
    std::vector<OutputFile> files_;
};

}  // namespace

std::vector<OutputFile> latex_files(const Document& document, const std::string& stem) {
    LatexWriter writer(document, stem);
    for (const Block& block : document.blocks) {
        std::visit(writer, block);
    }
    return writer.take();
}

}  // namespace packlab::reports
