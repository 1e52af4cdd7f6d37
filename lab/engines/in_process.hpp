#pragma once

#include <memory>

#include "lab/engines/engine.hpp"

namespace packlab {

/// A built-in solver, which must outlive it.
std::shared_ptr<const Engine> in_process_engine(const Solver& solver);

}  // namespace packlab
