#pragma once

// The yardsticks of a loader, for the search and for the measures alike.

#include "model/instance.hpp"

namespace packlab {

/// A box bridges two others if each has this share of its base.
inline constexpr double least_bond = 0.1;

inline constexpr double widest_gap_mm = 150;
inline constexpr double reach_mm = 1000;
inline constexpr double aisle_mm = 400;

/// An instance has no unit. It is taken to be millimetres, centimetres, decimetres or metres: the first in which the
/// widest container is at least half a metre across.
Length from_millimetres(const Instance& instance, double millimetres);

}  // namespace packlab
