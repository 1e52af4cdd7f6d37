#pragma once

namespace packlab::reports {

/// The probability of a value above `x`.
double normal_tail(double x);
double chi_squared_tail(double x, double degrees_of_freedom);

double student_quantile(double probability, double degrees_of_freedom);

}  // namespace packlab::reports
