#include "reports/inference/distributions.hpp"

#include <boost/math/distributions/chi_squared.hpp>
#include <boost/math/distributions/students_t.hpp>

namespace packlab::reports {
namespace {

// Long doubles would gain nothing here, and take as long again to compile.
using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

}  // namespace

double normal_tail(double x) {
    return std::erfc(x / std::sqrt(2.0)) / 2;
}

double chi_squared_tail(double x, double degrees_of_freedom) {
    return cdf(complement(boost::math::chi_squared_distribution<double, InDoubles>(degrees_of_freedom), x));
}

double student_quantile(double probability, double degrees_of_freedom) {
    return quantile(boost::math::students_t_distribution<double, InDoubles>(degrees_of_freedom), probability);
}

}  // namespace packlab::reports
