#pragma once

#include <cmath>
#include <functional>

#include "solvers/auto/blocks/loader.hpp"

namespace packlab::blocks {

/// The shape of one beam search.
struct Beam {
    std::size_t width = 1;  ///< The loads that are kept at each depth.
    std::size_t children =
        1;  ///< The blocks that are tried on each, on average. The first load gets as many as all others.
};

/// A finished load.
struct Found {
    double volume = 0;
    std::int64_t boxes = 0;
    std::vector<Move> moves;
};

struct Goal {
    double to_beat = 0;             ///< Only a load with more volume is of interest.
    double enough = INFINITY;       ///< A load with this volume ends the search, as does one with every box.
    std::vector<Move> first_moves;  ///< Every load starts with these.
    std::function<void(const Found&)> on_better;
};

enum class BeamEnd {
    reached,    ///< The goal.
    narrow,     ///< A wider beam would see more.
    exhausted,  ///< It saw all that the style allows.
    spent       ///< The budget.
};

/// Keeps the partial loads whose greedy completions are fullest (Araya and Riff). Each completion is an evaluation.
/// They count in a fixed order, so the result depends on their number alone, and not on threads or time.
BeamEnd search_beam(const BlockTable& table, const Style& style, const Beam& beam, Goal goal, int threads,
                    Effort& effort);

}  // namespace packlab::blocks
