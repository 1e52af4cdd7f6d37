#pragma once

#include "model/packing.hpp"

namespace packlab::reports {

struct Drawing {
    std::string svg;
    double height = 0;
};

/// A bin of boxes from above its door, no wider or higher than `side`.
Drawing isometric_view(const Bin& bin, const Size& room, double side);

/// Likewise, with its container's obstacles in grey.
Drawing isometric_view(const Instance& instance, Bin bin, double side);

}  // namespace packlab::reports
