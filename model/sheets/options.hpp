#pragma once

#include "model/sheets/columns.hpp"

namespace packlab::sheets {

/// What the user has said of a file, and what its workbook knows beyond the text.
struct Options {
    std::optional<char> decimal_mark;
    std::vector<ColumnChoice> columns;
    std::vector<std::array<int, 2>> skipped_lines;  ///< Of the items' sheet: ranges, from first to last.
    std::string layout;                             ///< Of a benchmark file: a name or a description.
    Location place_of_layout;
    std::set<std::size_t> hidden_columns;
    bool is_worksheet = false;  ///< Its cells cannot have slipped into the next column.
    bool stands_alone = false;  ///< It is no file of this machine, so none beside it may be read.
};

/// Reads "3,7-9". Throws InputError.
std::vector<std::array<int, 2>> parse_line_ranges(std::string_view text, const Location& where);

}  // namespace packlab::sheets
