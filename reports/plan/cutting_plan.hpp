#pragma once

// Plans of flat pieces and bars.

#include "reports/pictures/layout.hpp"

namespace packlab::reports {

/// A page to print: the shopping list, and each different sheet with its parts and its cuts.
std::string cutting_plan_html(const Layout& layout);

/// Every sheet, one above the other, on the layers SHEETS, PARTS, OFFCUTS, CUTS and LABELS. A cut is drawn along the
/// middle of its kerf.
std::string plan_dxf(const Layout& layout);

}  // namespace packlab::reports
