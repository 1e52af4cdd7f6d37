#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <vector>

namespace packlab {

/// A search ends at whichever limit comes first. Only `evaluations` gives the same packing every time.
struct Budget {
    std::optional<std::int64_t> evaluations;
    std::optional<double> seconds;

    bool operator==(const Budget&) const = default;
};

struct Improvement {
    double seconds = 0;
    std::int64_t evaluations = 0;
    double objective = 0;
};

/// What one run has spent of its budget and has found with it. The clock starts at construction.
class Effort {
public:
    explicit Effort(const Budget& budget) : budget_(budget) {}

    [[nodiscard]] bool is_out_of_time() const { return budget_.seconds && seconds() >= *budget_.seconds; }
    [[nodiscard]] bool is_spent() const;
    [[nodiscard]] double seconds() const;
    [[nodiscard]] std::int64_t evaluations() const { return evaluations_; }
    [[nodiscard]] std::int64_t evaluations_left() const;
    [[nodiscard]] const std::vector<Improvement>& improvements() const { return improvements_; }

    void count_evaluations(std::int64_t count) { evaluations_ += count; }
    void report_improvement(double objective);

private:
    Budget budget_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    std::int64_t evaluations_ = 0;
    std::vector<Improvement> improvements_;
};

}  // namespace packlab
