#pragma once

#include <memory>

#include "lab/engines/engine.hpp"

namespace packlab::outside {

/// Starts the program for each run. The budget of a run must have seconds.
std::shared_ptr<const Engine> engine_for(Program program);

}  // namespace packlab::outside
