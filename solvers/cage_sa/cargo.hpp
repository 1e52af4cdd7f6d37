#pragma once

#include <vector>

#include "model/packing.hpp"
#include "solvers/cage_sa/placement_rule.hpp"
#include "solvers/common/solver.hpp"

namespace packlab::cage_sa {

/// An index into Cargo::shapes: the paper's two fields, the box and its rotation, in one.
using Gene = std::uint32_t;
using Chromosome = std::vector<Gene>;

/// An instance as the decoders see it.
struct Cargo {
    explicit Cargo(const Instance& instance);

    Point container;
    std::int64_t max_weight;
    std::size_t box_count = 0;       ///< Of the boxes that fit the container.
    std::vector<Shape> shapes;       ///< Those that fit the container, item by item.
    std::vector<Gene> first_shapes;  ///< Of each item, and one past the last.
};

struct PackedBox {
    Gene gene = 0;
    Point position;

    bool operator==(const PackedBox&) const = default;
};

/// The boxes in the order of packing.
using Load = std::vector<PackedBox>;

/// Refuses a container that Coordinate cannot hold.
Refusal beyond_limits(const Instance& instance);

std::int64_t volume_of(const Load& load, const Cargo& cargo);

Packing packing_of(const Load& load, const Cargo& cargo, const Instance& instance);

}  // namespace packlab::cage_sa
