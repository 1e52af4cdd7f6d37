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

    /// For replay: time runs out after this many looks at the clock within the first evaluation.
    std::optional<std::int64_t> clock_readings;

    bool operator==(const Budget&) const = default;
};

struct Improvement {
    double seconds = 0;
    std::int64_t evaluations = 0;
    double objective = 0;
};

/// Follows a run from outside, and can end it early. Any of the run's threads may call it.
class Observer {
public:
    virtual ~Observer() = default;

    /// Once it is true, the search ends as if its time had run out.
    virtual bool wants_stop() = 0;
    virtual void improved(const Improvement& improvement) = 0;
};

/// What one run has spent of its budget and has found with it. The clock starts at construction.
class Effort {
public:
    explicit Effort(const Budget& budget) : budget_(budget) {}
    Effort(const Budget& budget, Observer* observer) : budget_(budget), observer_(observer), is_reported_(true) {}

    [[nodiscard]] bool is_out_of_time() const {
        return is_stopped() || ((budget_.seconds || budget_.clock_readings) && read_clock());
    }
    [[nodiscard]] bool has_time_for(double work) const {
        return !is_stopped() && (!budget_.seconds || seconds() + seconds_set_aside_ + work < *budget_.seconds);
    }
    [[nodiscard]] bool is_spent() const;
    [[nodiscard]] double seconds() const;
    [[nodiscard]] std::optional<double> seconds_left() const;
    [[nodiscard]] std::int64_t evaluations() const { return evaluations_; }
    [[nodiscard]] std::int64_t evaluations_left() const;
    /// How often there was still time, before the first evaluation was counted.
    [[nodiscard]] std::int64_t clock_readings() const { return clock_readings_; }
    [[nodiscard]] const std::vector<Improvement>& improvements() const { return improvements_; }

    /// For a search within this one: the same deadline, and a count of its own with no limit.
    [[nodiscard]] Effort within() const;

    /// For one stage of a search: that share of the time that is left, and at most those evaluations.
    [[nodiscard]] Effort part(double share_of_time, std::int64_t most_evaluations) const;

    /// A part that will be taken over with `add`, so that the observer learns of its improvements at once.
    [[nodiscard]] Effort reported_part(double share_of_time, double offset = 0) const;

    /// Puts another observer in the place of the present one, which it returns, and which may be null.
    Observer* hand_to(Observer* observer);

    /// Takes over the evaluations, the improvements and the bound of such a stage, whose objective is less by `offset`.
    void add(const Effort& part, double offset = 0);
    void count_evaluations_of(const Effort& part);

    /// Time runs out that much sooner, for the work that follows the search.
    void set_aside(double seconds) { seconds_set_aside_ = seconds; }

    void count_evaluations(std::int64_t count) { evaluations_ += count; }
    void report_improvement(double objective);

    /// No packing has a better objective, among those that leave out nothing that fits.
    void prove_bound(double bound) { proven_bound_ = bound; }
    [[nodiscard]] std::optional<double> proven_bound() const { return proven_bound_; }

private:
    [[nodiscard]] bool is_stopped() const { return observer_ != nullptr && observer_->wants_stop(); }
    [[nodiscard]] bool read_clock() const;

    Budget budget_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    std::int64_t evaluations_ = 0;
    double seconds_set_aside_ = 0;
    mutable std::int64_t clock_readings_ = 0;
    std::vector<Improvement> improvements_;
    std::optional<double> proven_bound_;
    Observer* observer_ = nullptr;
    bool is_reported_ = false;
    double reported_offset_ = 0;
};

}  // namespace packlab
