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

/// Likewise, for a sheet of any size: empty fields at the end of a row are dropped, and more rows, columns or cells
/// than can be kept are refused.
std::vector<CsvRow> parse_sheet_csv(std::string_view text, const std::string& source, char separator, int lines_above);

inline constexpr std::size_t most_sheet_cells = 14'000'000;

/// Quoted where needed. Text that a spreadsheet would take for a formula gets a leading apostrophe.
std::string csv_field(std::string_view text);

/// With a byte-order mark unless it is ASCII, since a spreadsheet would take other letters for those of its code page.
std::string marked_as_utf8(const std::string& text);

}  // namespace packlab
