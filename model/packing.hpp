#pragma once

#include <string>
#include <vector>

#include "model/instance.hpp"

namespace packlab {

struct Placement {
    std::size_t item = 0;  ///< Index into Instance::items.
    Position position{};
    Size size{};

    bool operator==(const Placement&) const = default;
};

struct Bin {
    std::size_t container = 0;  ///< Index into Instance::containers.
    std::vector<Placement> placements;

    bool operator==(const Bin&) const = default;
};

struct Unpacked {
    std::size_t item = 0;
    std::int64_t quantity = 0;
    std::string reason;

    bool operator==(const Unpacked&) const = default;
};

struct Packing {
    std::vector<Bin> bins;
    std::vector<Unpacked> unpacked;

    bool operator==(const Packing&) const = default;
};

/// The packing made of the bins that hold something, with every other item listed as unpacked and why.
Packing packing_of(const Instance& instance, std::vector<Bin> bins);

bool lacks_items_that_fit(const Instance& instance, const Packing& packing);

std::int64_t packed_count(const Packing& packing);

Volume packed_volume(const Packing& packing);

Weight weight_in(const Instance& instance, const Bin& bin);

Length length_used(const Bin& bin, std::size_t axis);

/// How far the boxes reach from the origin.
Size extent_of(const Bin& bin);

/// The container's; but a strip's as far as it is used, and the extent for `smallest-box`.
Size size_in_use(const Instance& instance, const Bin& bin);

/// The packed volume over that of the containers in use, or of the strip as far as it is used.
double fill_of(const Instance& instance, const Packing& packing);

/// The fill or the value, the cost, the length used or the volume, by the instance's problem. The packing must be
/// valid.
double objective_of(const Instance& instance, const Packing& packing);

}  // namespace packlab
