#pragma once

#include "reports/pictures/plot.hpp"
#include "reports/pictures/sketch.hpp"

namespace packlab::reports {

/// A `tikzpicture` for LaTeX's pgfplots. The plot must be `drawable`.
std::string plot_pgf(const Plot& plot);

/// A tikzpicture.
std::string sketch_tikz(const Sketch& sketch);

}  // namespace packlab::reports
