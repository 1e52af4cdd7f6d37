#pragma once

#include "reports/data/numbers.hpp"
#include "reports/document/document.hpp"

namespace packlab::reports {

/// The rows under their columns' names, each number with its own digits.
Table plain_table_of(const Rows& rows, const NumberFormat& format);

/// The numbers among them all have the same decimals.
std::vector<std::string> column_texts(const Row& values, const NumberFormat& format);

void add_column(Table& table, const std::string& title, const Row& values, const NumberFormat& format = {});

/// Column by column.
Table table_of(const Rows& rows, const NumberFormat& format = {});

/// Marks the best of those cells of a row, as they are printed. None if all are alike, or only one is a number.
void mark_best(std::vector<Cell>& row, const std::vector<std::size_t>& columns, bool is_maximised);

}  // namespace packlab::reports
