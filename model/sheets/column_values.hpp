#pragma once

// What a column's cells say of it, whatever its title.

#include <span>

#include "model/sheets/csv.hpp"
#include "model/units.hpp"

namespace packlab::sheets {

struct ColumnValues {
    ColumnValues() = default;
    ColumnValues(std::span<const CsvRow* const> rows, std::size_t column);

    std::size_t filled = 0;
    std::size_t distinct = 0;
    std::string first;

    // Of all cells that are filled; false if none is.
    bool are_numbers = false;
    bool are_words = false;     ///< Each has letters, and none says "unlimited".
    bool are_counts = false;    ///< Small whole numbers, not all of them 1, that do not just number the rows.
    bool are_ranges = false;    ///< Such as 1-12 and 13, with a range among them.
    bool are_answers = false;   ///< Words for yes and no, with a yes among them.
    bool are_switches = false;  ///< Such as "stackable" and "non stackable".
    bool are_sections = false;  ///< Each has a thickness or a section in it, such as "ply 18 mm" or "50x50".
    std::optional<Quantity> units;

    // A cell that tells how to stack a box, and one that tells how to turn it.
    std::string on_stacking;
    std::string on_turning;
};

/// Folded, and with nothing but its letters.
std::string letters_of(std::string_view text);

/// The numbers in "13-20" or "7", from first to last.
std::optional<std::int64_t> length_of_range(std::string_view text);

/// Whether it is what a spreadsheet shows for a formula that failed, such as #N/A.
bool is_error_value(std::string_view text);

}  // namespace packlab::sheets
