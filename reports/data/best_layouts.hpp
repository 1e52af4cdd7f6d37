#pragma once

#include "reports/data/selection.hpp"
#include "reports/pictures/layout.hpp"

namespace packlab::reports {

/// For each of the section's `rows`, the best stored packing among the selected runs. Refuses boxes.
std::vector<Layout> best_layouts(const Selection& runs, const Node& section);

}  // namespace packlab::reports
