#pragma once

// Stowing lays out the boxes of one container anew, as a loader would want them. Which boxes go in is settled.

#include <cmath>

#include "model/constraint.hpp"
#include "solvers/common/balancing.hpp"

namespace packlab::stowing {

/// Those that a stow keeps, or that only ask which boxes share a container.
inline constexpr Constraints honoured{Constraint::max_weight, Constraint::support,
                                      Constraint::max_load,   Constraint::stop,
                                      Constraint::value,      Constraint::balance,
                                      Constraint::axles,      Constraint::material,
                                      Constraint::obstacles,  Constraint::door,
                                      Constraint::most_items, Constraint::floor_only,
                                      Constraint::max_layers, Constraint::max_per_container,
                                      Constraint::group,      Constraint::order,
                                      Constraint::fewest};

/// Most loaders ask for three quarters of a base; with more than half, no box can tip.
inline constexpr double usual_support = 0.75;

struct Article {
    std::size_t item = 0;
    std::int64_t count = 0;
    std::vector<Size> turns;  ///< Those on its stated base first.
    std::size_t upright_turns = 0;
    Length stated_height = 0;  ///< 0 if it may not stand so.
    Weight weight = 0;
    double mass = 0;  ///< Its weight; or, where nothing has one, its volume.
    double volume = 0;
    double max_load = INFINITY;  ///< Negative if nothing may stand on it.
    std::int32_t stop = 0;
    std::array<double, 2> zone{};  ///< Along x: where its stop's boxes belong.
    bool floor_only = false;
    std::int32_t max_layers = Kind::no_count;
};

struct Job {
    Job(const Instance& whole, const Bin& bin);

    const Instance& instance;
    std::size_t container = 0;
    Size room{};
    bool is_pallet = false;
    std::vector<Article> articles;
    std::size_t boxes = 0;
    bool has_stops = false;
    bool has_weights = false;
    Balancing balancing;
    std::vector<Region> obstacles;

    // The yardsticks of the cost.
    double level = 0;         ///< No stow is lower.
    double least_moment = 0;  ///< Nor has less mass times height.
    double usual_height = 0;  ///< Of a box.
    Length longest_side = 0;
    Length widest_gap = 0;  ///< Beyond this, a side of a box is free.
    Length reach = 0;       ///< How far a loader leans over other boxes.
};

}  // namespace packlab::stowing
