#pragma once

#include <optional>
#include <vector>

namespace packlab::reports {

/// The 95% interval of a ratio of two medians runs from the ratio over this factor to the ratio times it. It is
/// Student's on the logarithms of the paired ratios, whose squared deviations sum to `squares`, and wider by √(π/2)
/// since a median varies more than a mean. Nothing for fewer than two pairs.
std::optional<double> interval_factor(double pairs, double squares);

/// Likewise, from the variance of the ratio's logarithm.
double error_factor(double variance, double degrees_of_freedom);

/// From times that were taken in turn. Those without a partner are passed over.
std::optional<double> interval_factor(const std::vector<double>& times, const std::vector<double>& others);

}  // namespace packlab::reports
