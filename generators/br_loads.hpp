#pragma once

#include "generators/generator.hpp"

namespace packlab {

/// The cargo of `br`, with a random density for each kind of box and a random stop for each box.
Generator br_loads_generator();

}  // namespace packlab
