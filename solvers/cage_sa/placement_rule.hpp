#pragma once

// The paper's test of one box at one position. The sequential and OpenMP back ends run all of it; CUDA shares its loop
// among the threads of a warp.

#include <cstdint>

#include "model/host_device.hpp"

namespace packlab::cage_sa {

using Coordinate = std::int32_t;

/// With this limit a position plus a side fits a Coordinate.
inline constexpr Coordinate max_coordinate = 1'000'000'000;

/// A position or a size.
struct Point {
    Coordinate x = 0;
    Coordinate y = 0;
    Coordinate z = 0;

    bool operator==(const Point&) const = default;
};

struct Box {
    Point low;
    Point high;
};

/// A type of box in one rotation.
struct Shape {
    Point size;
    std::uint32_t item = 0;
    std::int64_t least_contact = 1;  ///< The area that must rest on other boxes, off the floor.
    std::int64_t weight = 0;
};

/// Above the volume of any cage.
inline constexpr std::int64_t infeasible = INT64_MAX;

PACKLAB_HOST_DEVICE inline Coordinate larger(Coordinate a, Coordinate b) {
    return a > b ? a : b;
}

PACKLAB_HOST_DEVICE inline Coordinate smaller(Coordinate a, Coordinate b) {
    return a < b ? a : b;
}

PACKLAB_HOST_DEVICE inline Point larger(Point a, Point b) {
    return {larger(a.x, b.x), larger(a.y, b.y), larger(a.z, b.z)};
}

PACKLAB_HOST_DEVICE inline Point smaller(Point a, Point b) {
    return {smaller(a.x, b.x), smaller(a.y, b.y), smaller(a.z, b.z)};
}

PACKLAB_HOST_DEVICE inline Point operator-(Point a, Point b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
}

PACKLAB_HOST_DEVICE inline Point operator+(Point a, Point b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
}

PACKLAB_HOST_DEVICE inline std::int64_t volume_of(Point size) {
    return std::int64_t{size.x} * size.y * size.z;
}

PACKLAB_HOST_DEVICE inline bool is_within(Point corner, Point limit) {
    return corner.x <= limit.x && corner.y <= limit.y && corner.z <= limit.z;
}

/// The area that two boxes share when seen from above. They must share some.
PACKLAB_HOST_DEVICE inline std::int64_t shared_area(const Box& a, const Box& b) {
    return std::int64_t{smaller(a.high.x, b.high.x) - larger(a.low.x, b.low.x)} *
           (smaller(a.high.y, b.high.y) - larger(a.low.y, b.low.y));
}

inline constexpr int corners_per_box = 3;

/// The positions that a packed box appends to the list, in order.
PACKLAB_HOST_DEVICE inline Point corner_of(const Box& box, int corner) {
    return {corner == 0 ? box.high.x : box.low.x, corner == 1 ? box.high.y : box.low.y,
            corner == 2 ? box.high.z : box.low.z};
}

/// The container and what is in it.
struct Scene {
    Point container;
    Point cage;  ///< The farthest corner of the packed boxes.
    const Box* boxes = nullptr;
    std::uint32_t box_count = 0;
};

/// The cage's volume with the shape at `position`, or `infeasible`. The packed volume is the same for every position,
/// so the smallest cage has the paper's best ratio I.
PACKLAB_HOST_DEVICE inline std::int64_t cage_volume_with(const Shape& shape, Point position, const Scene& scene) {
    const Box box{position, position + shape.size};
    if (!is_within(box.high, scene.container)) {
        return infeasible;
    }
    std::int64_t contact = 0;
    for (std::uint32_t i = 0; i < scene.box_count; ++i) {
        const Box& packed = scene.boxes[i];
        if (box.low.x < packed.high.x && packed.low.x < box.high.x && box.low.y < packed.high.y &&
            packed.low.y < box.high.y) {
            if (box.low.z < packed.high.z && packed.low.z < box.high.z) {
                return infeasible;
            }
            if (packed.high.z == box.low.z) {
                contact += shared_area(box, packed);
            }
        }
    }
    return position.z == 0 || contact >= shape.least_contact ? volume_of(larger(scene.cage, box.high)) : infeasible;
}

}  // namespace packlab::cage_sa
