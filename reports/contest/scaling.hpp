#pragma once

#include "reports/contest/contest.hpp"
#include "reports/document/document.hpp"

namespace packlab::reports {

/// Speed-up and efficiency by threads, side by side. Nothing unless a timed configuration has several thread counts.
std::optional<Figure> scaling_figure(const Contest& contest);

}  // namespace packlab::reports
