#pragma once

#include <map>
#include <string>

#include "generators/generator.hpp"
#include "solvers/common/solver.hpp"

namespace packlab::tests {

using Settings = std::map<std::string, std::string>;

Instance instance_from(const std::string& json);
Instance generated(const Generator& generator, const Settings& settings = {});
Parameters parameters_from(const std::vector<Parameter>& declared, const Settings& settings);

/// What random instances are drawn from.
struct Shapes {
    Problem problem = Problem::container_loading;
    Length longest_container_side = 30;
    std::int64_t most_types = 8;
    std::int64_t most_copies = 12;
    bool has_support = true;
    bool has_weights = true;
    bool is_flat = false;  ///< Otherwise one in six is.
};

/// Inside a property: an instance with any rotations, and at times very long sides or an item that fits nowhere.
Instance any_instance(const Shapes& shapes = {});

/// Inside a property.
Instance any_guillotine_strip();

/// Throws unless the verifier passes the packing.
Packing solved(const Solver& solver, const Instance& instance, const Settings& settings, const Budget& budget,
               std::uint64_t seed = 1, int threads = 1);

}  // namespace packlab::tests
