#pragma once

#include <memory>

#include "lab/engines/engine.hpp"

namespace packlab {

/// A built-in solver, which must outlive it.
std::shared_ptr<const Engine> in_process_engine(const Solver& solver);

/// As that engine's `run`, but a packing that leaves items out is kept: outside a comparison, it is better than none.
Outcome solve_in_process(const Solver& solver, Task task, const Budget& budget, Observer* observer = nullptr);

}  // namespace packlab
