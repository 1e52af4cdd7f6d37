#pragma once

#include <tuple>
#include <vector>

#include "solvers/cage_sa/cargo.hpp"

namespace packlab::cage_sa {

/// A position and the cage that it gives. The least is the best.
struct Choice {
    std::int64_t cage_volume = infeasible;
    std::size_t position = 0;

    bool operator<(const Choice& other) const {
        return std::tie(cage_volume, position) < std::tie(other.cage_volume, other.position);
    }
};

/// The paper's list of positions and list of packed boxes, during one decoding.
class Lists {
public:
    /// Takes all the memory that `genes` boxes can need.
    Lists(const Cargo& cargo, std::size_t genes);

    [[nodiscard]] std::size_t position_count() const { return positions_.size(); }

    /// The plain procedure: every position from `begin` up to `end` against the packed boxes.
    [[nodiscard]] Choice best_among(std::size_t begin, std::size_t end, Gene gene) const;

    /// Skips the box if the choice is infeasible.
    void place(Gene gene, const Choice& choice);

    Load take_load() { return std::move(load_); }

private:
    const Cargo& cargo_;
    std::vector<Box> boxes_;
    std::vector<Point> positions_;
    Load load_;
    Point cage_;
    std::int64_t weight_ = 0;
};

}  // namespace packlab::cage_sa
