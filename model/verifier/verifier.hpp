#pragma once

#include <optional>
#include <string>

#include "model/packing.hpp"

namespace packlab {

/// The first rule of the instance that the packing breaks, in words; nothing if it is valid.
/// It trusts no field of the packing, and shares no geometry code with any solver.
std::optional<std::string> find_fault(const Instance& instance, const Packing& packing);

/// The least share of any box's base that rests on something. The packing must be valid.
double least_support_in(const Instance& instance, const Packing& packing);

/// Likewise, where there are no obstacles to rest on.
double least_support_in(const Packing& packing);

}  // namespace packlab
