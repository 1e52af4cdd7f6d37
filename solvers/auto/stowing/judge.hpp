#pragma once

#include "solvers/auto/stowing/stow.hpp"

namespace packlab::stowing {

struct Verdict {
    double cost = INFINITY;  ///< What a loader would mind, and much more for what is not allowed.
    bool is_valid = false;   ///< It has every box, and keeps `max_load`; a shift can balance it.
    bool is_steady = false;  ///< Every box has the usual support.
    bool is_ideal = false;   ///< Every box stands on the floor on its stated base, and is held.
};

/// What a box can carry unharmed: a stack of its own kind, up to the roof.
inline double strength_of(const Job& job, const Box& box) {
    return job.articles[box.article].mass * static_cast<double>(job.room[2]) / box.side(2);
}

/// How far the box is from its stop's part of the floor, as a share of the length.
inline double straying_of(const Job& job, const Box& box) {
    const auto [from, to] = job.articles[box.article].zone;
    return job.has_stops ? std::max({0.0, from - box.middle(0), box.middle(0) - to}) / static_cast<double>(job.room[0])
                         : 0;
}

class Judge {
public:
    explicit Judge(const Job& job) : job_(job) {}

    /// It also brings the boxes' loads up to date.
    Verdict operator()(Stow& stow);

private:
    /// A box with all that it carries.
    struct Stack {
        double mass = 0;
        std::array<double, 3> moments{};
        bool is_covered = false;
    };

    double pass_loads(Stow& stow, Verdict& verdict);
    double tipping_of(const Stow& stow, std::size_t index);
    double stretching_of(const Stow& stow);
    [[nodiscard]] double misfit_of(const Stow& stow) const;

    const Job& job_;
    std::vector<Stack> stacks_;
    std::vector<Length> reaches_;
};

}  // namespace packlab::stowing
