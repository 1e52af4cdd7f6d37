#pragma once

#include "model/sheets/columns.hpp"

namespace packlab::sheets {

/// The rows of a sheet that list something, under their header.
struct Table {
    char separator = ',';
    Header header;
    std::vector<CsvRow> rows;  ///< Each has a field for every column.
    std::vector<std::string> notes;
    std::vector<std::string> titles;
};

/// Finds the separator and the header, and passes over titles, comments, totals, repeated headers, and rows that are
/// switched off or have no size. Throws InputError.
Table table_in(std::string_view text, const std::string& source, Listing listing,
               std::span<const ColumnChoice> choices = {});

}  // namespace packlab::sheets
