#pragma once

#include <string>
#include <vector>

#include "reports/document.hpp"

namespace packlab::reports {

struct OutputFile {
    std::string name;
    std::string text;
};

/// STEM.md first, then an SVG file for each figure. The stem must be safe in a link.
std::vector<OutputFile> markdown_files(const Document& document, const std::string& stem);

/// Aligned, for a terminal.
std::string plain_text(const Table& table);

/// Its headings, paragraphs and tables.
std::string plain_text(const Document& document);

}  // namespace packlab::reports
