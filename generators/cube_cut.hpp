#pragma once

#include "generators/generator.hpp"

namespace packlab {

/// Karabulut and İnceoğlu's strips: a cube cut into boxes, so that the optimum is its side.
Generator cube_cut_generator();

}  // namespace packlab
