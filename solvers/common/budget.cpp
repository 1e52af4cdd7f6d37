#include "solvers/common/budget.hpp"

#include <algorithm>
#include <atomic>

namespace packlab {

bool Effort::read_clock() const {
    if (budget_.seconds && seconds() + seconds_set_aside_ >= *budget_.seconds) {
        return true;
    }
    return evaluations_ == 0 && std::atomic_ref(clock_readings_)++ >= budget_.clock_readings.value_or(INT64_MAX);
}

Effort Effort::within() const {
    Effort inner({.seconds = budget_.seconds});
    inner.start_ = start_;
    inner.seconds_set_aside_ = seconds_set_aside_;
    return inner;
}

bool Effort::is_spent() const {
    return evaluations_left() == 0 || is_out_of_time();
}

std::int64_t Effort::evaluations_left() const {
    return std::max<std::int64_t>(0, budget_.evaluations.value_or(INT64_MAX) - evaluations_);
}

double Effort::seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Effort::report_improvement(double objective) {
    improvements_.push_back({seconds(), evaluations_, objective});
}

}  // namespace packlab
