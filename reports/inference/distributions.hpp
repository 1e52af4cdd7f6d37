#pragma once

namespace packlab::reports {

/// The probability of a value above `x`.
double normal_tail(double x);
double chi_squared_tail(double x, double degrees_of_freedom);

/// Of the range of so many standard normal values: the studentized range with infinite degrees of freedom.
double range_quantile(double probability, int count);

double student_quantile(double probability, double degrees_of_freedom);

}  // namespace packlab::reports
