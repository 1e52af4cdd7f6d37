#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace packlab {

struct CsvRow {
    int line = 0;
    std::vector<std::string> fields;
};

/// Reads RFC 4180 with any line ending. Blanks around a field and rows without content are dropped.
std::vector<CsvRow> parse_csv(std::string_view text, const std::string& source, char separator = ',');

/// Quoted where needed. Text that a spreadsheet would take for a formula gets a leading apostrophe.
std::string csv_field(std::string_view text);

/// With a byte-order mark unless it is ASCII, since a spreadsheet would take other letters for those of its code page.
std::string marked_as_utf8(const std::string& text);

}  // namespace packlab
