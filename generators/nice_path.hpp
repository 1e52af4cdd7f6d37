#pragma once

#include "generators/generator.hpp"

namespace packlab {

// In the manner of Wang and Valenzuela: a square of 100 cut into rectangles, so that the optimum is 100.

Generator nice_generator();
Generator path_generator();

}  // namespace packlab
