#pragma once

#include <string>
#include <vector>

#include "reports/data/best_layouts.hpp"
#include "reports/document/document.hpp"

namespace packlab::reports {

struct OutputFile {
    std::string name;
    std::string text;
};

/// STEM.md first, then an SVG file for each figure. The stem must be safe in a link.
std::vector<OutputFile> markdown_files(const Document& document, const std::string& stem);

/// STEM.html, which needs no other file. It links to a view of each of the best packings.
std::vector<OutputFile> html_files(const Document& document, const std::string& stem, const BestPackings& best = {});

/// STEM.csv with the runs, then a file for each table and each plot.
std::vector<OutputFile> csv_files(const Document& document, const std::string& stem, const Rows& runs);

/// STEM.tex, a whole document, then a file for each table and each plot, to go into another.
std::vector<OutputFile> latex_files(const Document& document, const std::string& stem);

/// With a header, and every digit.
std::string csv_text(const Rows& rows);

/// Aligned, for a terminal.
std::string plain_text(const Table& table);

/// Its headings, paragraphs and tables.
std::string plain_text(const Document& document);

}  // namespace packlab::reports
