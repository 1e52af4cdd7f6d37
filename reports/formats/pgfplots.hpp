#pragma once

#include "reports/pictures/plot.hpp"

namespace packlab::reports {

/// A `tikzpicture` for LaTeX's pgfplots. The plot must be `drawable`.
std::string plot_pgf(const Plot& plot);

}  // namespace packlab::reports
