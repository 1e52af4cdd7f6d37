#pragma once

#include "lab/experiment/plan.hpp"

namespace packlab {

/// The configurations of a part's `solvers`, labelled by what tells them apart. `budget` may be null.
/// Outside solvers start in `folder`.
std::vector<Config> configs_of(const Node& solvers, const Node* budget, const Catalogue& catalogue,
                               const std::filesystem::path& folder = {});

/// Sets the defaults that depend on the budget and the threads, so that they are stored like any other parameter.
void choose_defaults(Config& config);

/// The solver, its parameters, and the threads and budget where they are stated.
Axes axes_of(const Config& config);

/// Of the candidates, the index of the one with the fewest other values than `config`; the first of equals.
std::size_t nearest_config(const Config& config, const std::vector<Config>& configs,
                           const std::vector<std::size_t>& candidates);

}  // namespace packlab
