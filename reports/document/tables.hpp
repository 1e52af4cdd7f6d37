#pragma once

#include "reports/data/numbers.hpp"
#include "reports/document/document.hpp"

namespace packlab::reports {

/// The rows as they are, under their columns' names.
Table table_of(const Rows& rows, const NumberFormat& format = {});

}  // namespace packlab::reports
