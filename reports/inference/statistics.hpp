#pragma once

#include <optional>
#include <vector>

namespace packlab::reports {

// Each gives nothing where the sample is too small for it.

std::optional<double> mean(const std::vector<double>& sample);
std::optional<double> median(std::vector<double> sample);

/// Nothing if a value is not above zero.
std::optional<double> geometric_mean(std::vector<double> sample);

/// With n - 1 degrees of freedom.
std::optional<double> standard_deviation(const std::vector<double>& sample);

}  // namespace packlab::reports
