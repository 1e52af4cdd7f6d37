#pragma once

#include "model/sheets/table.hpp"

namespace packlab::sheets {

/// Accounts for each row under the header: it goes to the table's rows or its totals, or gets a note, a warning or a
/// question. `above` is the text before the header. Throws InputError.
void sort_rows(std::span<CsvRow> rows, const CsvRow& titles, std::string_view above, const std::string& source,
               Listing listing, Table& table);

}  // namespace packlab::sheets
