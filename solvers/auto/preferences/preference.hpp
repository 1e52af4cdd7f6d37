#pragma once

// Among packings with one objective, `auto` can look for the one that a person would choose.

#include "solvers/common/solver.hpp"

namespace packlab::preferences {

inline Parameter parameter() {
    return Parameter::choice("prefer", "none", {"none", "handling", "offcuts"},
                             "among packings with the same objective: handling looks for a low, steady and uncrushed "
                             "load, and offcuts for the largest "
                             "offcut and then the fewest cuts");
}

/// A caller of the library may have parameters from before there was this one.
inline bool is_asked_for(std::string_view preference, const Parameters& parameters) {
    return parameters.values().contains("prefer") && parameters.choice("prefer") == preference;
}

}  // namespace packlab::preferences
