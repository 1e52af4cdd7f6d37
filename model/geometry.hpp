#pragma once

#include <array>
#include <cstdint>

namespace packlab {

/// A whole number of the instance's smallest unit.
using Length = std::int64_t;
using Weight = std::int64_t;
__extension__ using Volume = __int128;

/// Along x, y and z. A flat piece lies on the floor and is one unit thick.
using Size = std::array<Length, 3>;
using Position = std::array<Length, 3>;

/// Keeps every volume inside `Volume`.
inline constexpr Length max_side = 1'000'000'000'000;

/// The open side of a strip: longer than any row of items, and still safe to add a side to.
inline constexpr Length open_side = 2'000'000'000'000'000'000;

/// Not for a size with an open side.
constexpr Volume volume_of(const Size& size) {
    return Volume{size[0]} * size[1] * size[2];
}

constexpr bool fits_within(const Size& inner, const Size& outer) {
    return inner[0] <= outer[0] && inner[1] <= outer[1] && inner[2] <= outer[2];
}

constexpr Volume divide_rounding_up(Volume dividend, Volume divisor) {
    return (dividend + divisor - 1) / divisor;
}

constexpr double ratio_of(Volume part, Volume whole) {
    return static_cast<double>(part) / static_cast<double>(whole);
}

}  // namespace packlab
