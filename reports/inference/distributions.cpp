#include "reports/inference/distributions.hpp"

#include <boost/math/distributions/chi_squared.hpp>
#include <boost/math/distributions/students_t.hpp>
#include <numbers>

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

double range_quantile(double probability, int count) {
    // The least value is z, and the others lie within the range above it. The trapezoid rule is exact to rounding here.
    const auto chance_within = [count](double range) {
        constexpr double step = 0.05;
        double sum = 0;
        for (int index = -200; index <= 200; ++index) {
            const double z = step * index;
            sum += std::exp(-z * z / 2) * std::pow(normal_tail(z) - normal_tail(z + range), count - 1);
        }
        return count * sum * step / std::sqrt(2 * std::numbers::pi);
    };
    double low = 0;
    double high = 20;
    while (high - low > 1e-9) {
        const double middle = (low + high) / 2;
        (chance_within(middle) < probability ? low : high) = middle;
    }
    return high;
}

double student_quantile(double probability, double degrees_of_freedom) {
    return quantile(boost::math::students_t_distribution<double, InDoubles>(degrees_of_freedom), probability);
}

}  // namespace packlab::reports
