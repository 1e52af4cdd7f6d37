#include "solvers/common/budget.hpp"

namespace packlab {

bool Effort::is_spent() const {
    return (budget_.evaluations && evaluations_ >= *budget_.evaluations) || is_out_of_time();
}

double Effort::seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Effort::report_improvement(double objective) {
    improvements_.push_back({seconds(), evaluations_, objective});
}

}  // namespace packlab
