#pragma once

#include "solvers/common/solver.hpp"

namespace packlab::planning {

/// After the solver's own steps, which are to reduce, to search and to prefer.
enum class Step {
    verify,  ///< For runs that are stored: the packing keeps the solver's order, and so its hash.
    order,   ///< The placements are listed in the order of loading.
    explain  ///< If items that fit are left out, short trials look for the constraint that is in the way.
};

/// All that decides a plan. The preference is the parameter `prefer`.
struct Request {
    const Solver& solver;
    const Instance& instance;
    const Parameters& parameters;
    Budget budget;
    std::uint64_t seed = 1;
    int threads = 1;  ///< On offer.
    Step last_step = Step::explain;
    bool lists_methods = false;
    Observer* observer = nullptr;
};

}  // namespace packlab::planning
