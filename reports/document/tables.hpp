#pragma once

#include "reports/data/numbers.hpp"
#include "reports/document/document.hpp"

namespace packlab::reports {

/// The rows as they are, under their columns' names.
Table table_of(const Rows& rows, const NumberFormat& format = {});

/// Marks the best of those cells of a row, as they are printed. None if all are alike, or only one is a number.
void mark_best(std::vector<Cell>& row, const std::vector<std::size_t>& columns, bool is_maximised);

}  // namespace packlab::reports
