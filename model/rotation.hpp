#pragma once

#include <array>
#include <bitset>
#include <string>
#include <string_view>
#include <vector>

#include "model/errors.hpp"
#include "model/geometry.hpp"

namespace packlab {

/// The letters name the item's side that lies along x, y and z.
inline constexpr std::array<std::string_view, 6> rotation_names{"lwh", "wlh", "lhw", "hlw", "whl", "hwl"};

/// Bit i allows rotation_names[i].
using Rotations = std::bitset<rotation_names.size()>;

inline constexpr Rotations no_rotation{0b1};
inline constexpr Rotations upright_rotations{0b11};
inline constexpr Rotations any_rotation{0b111111};

/// The distinct sizes that an item can take, in the order of rotation_names.
std::vector<Size> orientations(const Size& size, Rotations allowed);

/// Reads "any", "upright", "none" or names of rotations, for an item with 2 or 3 sides.
Rotations parse_rotations(const std::vector<std::string>& words, int dimensions, const Location& where);

/// "any", "upright" or "none" where that says it all; else empty.
std::string_view rotation_keyword(Rotations allowed, int dimensions);

std::vector<std::string> rotation_list(Rotations allowed, int dimensions);

/// The rotations that put one of the flagged sides upright.
Rotations rotations_with_vertical(const std::array<bool, 3>& may_be_vertical);

}  // namespace packlab
