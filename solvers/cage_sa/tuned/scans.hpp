#pragma once

// The inner loops of the tuned decoder, in the widest vector instructions that the processor has.

#include <cstddef>
#include <vector>

#include "solvers/cage_sa/placement_rule.hpp"

namespace packlab::cage_sa {

/// A scan reads and writes whole vectors, so every array that it touches has this many elements to spare.
inline constexpr std::size_t scan_padding = 16;

/// Points as one array an axis.
struct Columns {
    std::vector<Coordinate> x, y, z;

    void resize(std::size_t size) {
        x.resize(size + scan_padding);
        y.resize(size + scan_padding);
        z.resize(size + scan_padding);
    }

    void set(std::size_t index, Point point) {
        x[index] = point.x;
        y[index] = point.y;
        z[index] = point.z;
    }

    Point operator[](std::size_t index) const { return {x[index], y[index], z[index]}; }
};

/// The indices from `begin` up to but without `end`.
struct Stretch {
    std::uint32_t begin;
    std::uint32_t end;
};

/// One bit of each word of an array.
struct BitColumn {
    const std::uint32_t* words;
    std::uint32_t bit;
};

/// Writes the indices of the points at which a box of `size` is inside, overlaps nothing, and stands on the floor or
/// touches a top. Returns how many there are.
std::uint32_t find_clear_and_touching(const Columns& points, Stretch stretch, Point size, const Scene& scene,
                                      std::uint32_t* found);

/// Writes the indices i with low[i] < window.high and window.low < high[i], and returns how many there are.
/// With `low` and `high` the same, these are the points strictly inside the window.
std::uint32_t find_overlapping(const Columns& low, const Columns& high, Stretch stretch, const Box& window,
                               std::uint32_t* found);

/// The first marked point that is within `limit`, or `stretch.end`.
std::uint32_t first_marked_within(const Columns& points, BitColumn marks, Stretch stretch, Point limit);

/// Writes the indices that are marked, and returns how many there are.
std::uint32_t find_marked(BitColumn marks, Stretch stretch, std::uint32_t* found);

}  // namespace packlab::cage_sa
