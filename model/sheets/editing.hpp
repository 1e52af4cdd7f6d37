#pragma once

// For a front end that shows a sheet and lets its user change it. Everything throws InputError.

#include "model/sheets/table.hpp"

namespace packlab::sheets {

/// Where no row names the sides: the first row stands as the header, with no roles. Nothing if the text is no table.
std::optional<Grid> grid_without_header(std::string_view text, const std::string& source);

/// What `--column` can make of a column.
std::vector<std::string> roles_on_offer(Listing listing);

/// A title that gives the column the same role, and that unit.
std::string title_with_unit(const Grid& grid, std::size_t column, std::string_view unit);

struct CellPlace {
    std::int64_t line = 0;  ///< Of a row of the grid, or after the last for a new one.
    std::size_t column = 0;
};

/// The grid's text with one cell changed. A text file cannot hide a column, so hidden ones without a role are emptied.
std::string with_cell(std::string_view text, const Grid& grid, CellPlace place, const std::string& value,
                      const Options& options);

}  // namespace packlab::sheets
