#pragma once

#include "solvers/common/solver.hpp"

namespace packlab::cli {

/// If the packing lacks items that fit, a sentence on the constraints without which a short search places them all.
/// Empty if there is none.
std::string obstacle_in(const Solver& solver, const Task& task, const Packing& packing, const Budget& budget,
                        Observer* observer);

}  // namespace packlab::cli
