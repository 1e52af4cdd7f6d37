#pragma once

#include <string>
#include <vector>

namespace packlab::reports {

struct Tick {
    double value = 0;
    std::string label;
};

/// A range of a plot, widened to round numbers.
class Axis {
public:
    /// A logarithmic axis needs values above zero.
    Axis(const std::vector<double>& values, bool is_logarithmic);

    /// The names stand at 0, 1, 2 and so on.
    explicit Axis(const std::vector<std::string>& names);

    /// With a little room beyond an end that one of the values lies on.
    [[nodiscard]] Axis clear_of(const std::vector<double>& values) const;

    /// From 0 at the axis' start to 1 at its end.
    [[nodiscard]] double share_of(double value) const;
    [[nodiscard]] const std::vector<Tick>& ticks() const { return ticks_; }

private:
    void tick_evenly();
    void tick_logarithmically();

    double least_;
    double most_;
    bool is_logarithmic_ = false;
    std::vector<Tick> ticks_;
};

}  // namespace packlab::reports
