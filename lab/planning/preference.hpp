#pragma once

// A preference is the parameter `prefer` of a solver that has one. Any other looks for the objective alone.

#include "solvers/common/solver.hpp"

namespace packlab::planning {

inline constexpr std::string_view preference_key = "prefer";

/// Throws InputError for an unknown word, and for any but "none" if the solver has no preferences.
void set_preference(Parameters& parameters, const Solver& solver, std::string_view word, const Location& where);

/// Sets it if the solver has preferences.
void offer_preference(Parameters& parameters, const Solver& solver, std::string_view word);

std::string preference_in(const Parameters& parameters);

/// The one that can make a difference to the instance: "handling" for boxes, and else "offcuts".
std::string_view preference_that_suits(const Instance& instance);

}  // namespace packlab::planning
