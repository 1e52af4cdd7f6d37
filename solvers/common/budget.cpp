#include "solvers/common/budget.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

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
    inner.observer_ = observer_;
    return inner;
}

Effort Effort::part(double share_of_time, std::int64_t most_evaluations) const {
    Effort inner = within();
    inner.budget_.evaluations = most_evaluations;
    if (budget_.seconds) {
        *inner.budget_.seconds -= (1 - share_of_time) * std::max(0.0, *budget_.seconds - seconds());
    }
    if (evaluations_ == 0) {
        inner.budget_.clock_readings = budget_.clock_readings;
        inner.clock_readings_ = clock_readings_;
    }
    return inner;
}

Effort Effort::reported_part(double share_of_time, double offset) const {
    Effort inner = part(share_of_time, evaluations_left());
    inner.is_reported_ = is_reported_;
    inner.reported_offset_ = reported_offset_ + offset;
    return inner;
}

void Effort::count_evaluations_of(const Effort& part) {
    clock_readings_ = evaluations_ == 0 ? part.clock_readings_ : clock_readings_;
    evaluations_ += part.evaluations_;
}

void Effort::add(const Effort& part, double offset) {
    for (const Improvement& each : part.improvements_) {
        improvements_.push_back({each.seconds, each.evaluations + evaluations_, each.objective + offset});
    }
    count_evaluations_of(part);
    if (part.proven_bound_) {
        proven_bound_ = *part.proven_bound_ + offset;
    }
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

std::optional<double> Effort::seconds_left() const {
    return budget_.seconds ? std::optional(std::max(0.0, *budget_.seconds - seconds_set_aside_ - seconds()))
                           : std::nullopt;
}

Observer* Effort::hand_to(Observer* observer) {
    is_reported_ = true;
    return std::exchange(observer_, observer);
}

void Effort::report_improvement(double objective) {
    improvements_.push_back({seconds(), evaluations_, objective});
    if (observer_ != nullptr && is_reported_) {
        observer_->improved({improvements_.back().seconds, evaluations_, objective + reported_offset_});
    }
}

}  // namespace packlab
