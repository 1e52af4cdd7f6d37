#pragma once

#include "model/sheets/options.hpp"

namespace packlab::sheets {

/// The rows of a sheet that list something, under their header.
struct Table {
    char separator = ',';
    Header header;
    std::vector<CsvRow> rows;  ///< Each has a field for every column that is used.
    std::vector<std::string> notes;
    std::vector<std::string> titles;
    std::vector<CsvRow> totals;  ///< The rows that add up others, with those above the header.
};

/// A sheet's cells, before any row is judged.
struct Grid {
    char separator = ',';
    CsvRow written;            ///< The header, with its empty titles.
    std::vector<CsvRow> rows;  ///< From the header on.
    Header header;

    /// Of the header's line.
    [[nodiscard]] std::size_t offset_in(std::string_view text) const;
};

/// Nothing if no row names the sides. Throws InputError.
std::optional<Grid> grid_with(const Options& options, std::string_view text, const std::string& source,
                              Listing listing);

/// Finds the separator and the header, and passes over titles, comments, totals, repeated headers, and rows that are
/// switched off or have no size. Throws InputError.
Table table_in(std::string_view text, const std::string& source, Listing listing,
               std::span<const ColumnChoice> choices = {});
Table table_with(const Options& options, std::string_view text, const std::string& source, Listing listing);

/// Whether some row names the sides.
bool has_header(std::string_view text, const Options& options, Listing listing = Listing::items);

}  // namespace packlab::sheets
