#pragma once

#include "generators/generator.hpp"

namespace packlab {

Generator mixed_load_generator();

}  // namespace packlab
