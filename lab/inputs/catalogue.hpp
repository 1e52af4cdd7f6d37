#pragma once

#include <vector>

#include "generators/generator.hpp"
#include "solvers/common/solver.hpp"

namespace packlab {

/// The solvers and generators that can be named.
struct Catalogue {
    std::vector<Solver> solvers;
    std::vector<Generator> generators;

    // Both throw InputError, with a suggestion.
    [[nodiscard]] const Solver& solver(std::string_view name, const Location& where) const;
    [[nodiscard]] const Generator& generator(std::string_view name, const Location& where) const;
};

const Catalogue& built_in_catalogue();

}  // namespace packlab
