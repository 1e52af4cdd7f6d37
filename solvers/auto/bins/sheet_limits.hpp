#pragma once

// Defects and limits on numbers, for methods that cut clean sheets and know neither.

#include "solvers/common/packers.hpp"

namespace packlab::bins {

/// Parts a sheet with defects into clean panels by guillotine cuts, and has `clean` fill each.
std::unique_ptr<Filler> within_sheet_limits(std::unique_ptr<Filler> clean, const Instance& instance,
                                            const std::vector<Kind>& kinds);

/// Leaves the sheets with defects as they are.
std::unique_ptr<Squeezer> on_clean_sheets(std::unique_ptr<Squeezer> clean, const Instance& instance);

}  // namespace packlab::bins
