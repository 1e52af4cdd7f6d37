#pragma once

#include <cmath>
#include <span>

#include "solvers/common/budget.hpp"
#include "solvers/common/kinds.hpp"

namespace packlab::fitting {

/// How much of the room beside a box counts as still usable, along one axis.
struct Leftover {
    float useless = 0;  ///< A shorter gap is lost.
    float credit = 0;   ///< The share of the rest that counts; below 1, so that larger boxes win.
};

/// Every `stride`-th kind from `first`. Kinds come by volume, so it has large and small ones alike.
struct Batch {
    std::uint32_t first = 0;
    std::uint32_t stride = 1;
};

/// The boxes that are still to place, as a k-d tree over the sides of each orientation.
class SizeIndex {
public:
    struct Match {
        std::uint32_t kind = 0;
        Size size{};
    };

    /// If time runs out, it is left empty.
    SizeIndex(const std::vector<Kind>& kinds, const Batch& batch, const Effort& effort);

    /// The box that leaves the largest share of the room usable, or nearly so. Its weight is at most the allowance.
    std::optional<Match> best_for(const Size& room, Weight allowance, const std::array<Leftover, 3>& leftovers);

    void take(std::uint32_t kind) { --left_[kind / batch_.stride]; }

private:
    static constexpr std::size_t leaf_size = 16;
    using Sides = std::array<float, 3>;

    struct Point {
        Sides sides;
        std::uint32_t turn;  ///< The place of its kind in the batch times eight, plus the orientation.
    };

    /// Around the points below a node. Those that are used up leave only when a search comes upon them.
    struct Bounds {
        Sides least{INFINITY, INFINITY, INFINITY};
        float lightest = INFINITY;
        Sides most{};
    };

    struct Query;

    [[nodiscard]] Match match_of(const Point& point) const;
    static void select(std::span<Point> points, std::size_t place, std::size_t axis);
    bool build(std::size_t node, std::size_t first, std::size_t end, const Sides& spread, const Effort& effort);
    void bound_leaf(std::size_t node, std::size_t first, std::size_t end);
    void bound_branch(std::size_t node);
    bool search(std::size_t node, std::size_t first, std::size_t end, Query& query);
    bool search_leaf(std::size_t node, std::size_t first, std::size_t end, Query& query);

    const std::vector<Kind>& kinds_;
    Batch batch_;
    std::vector<std::int32_t> left_;
    std::vector<Weight> weights_;  ///< Empty if none counts.
    std::vector<Point> points_;
    std::vector<Bounds> nodes_;  ///< The root is at 1, and the children of n at 2n and 2n + 1.
    bool are_floats_exact_ = true;
};

}  // namespace packlab::fitting
