#pragma once

#include "generators/generator.hpp"

namespace packlab {

/// The container-loading sets of Bischoff and Ratcliff (1 to 7) and of Davies and Bischoff (0, 8 to 15).
Generator br_generator();

}  // namespace packlab
