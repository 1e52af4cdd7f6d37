#pragma once

#include "solvers/common/solver.hpp"

namespace packlab {

/// A strip of flat pieces: it starts from shelves, and squeezes the pieces into ever less length.
Packing cut_strip(const Task& task, Effort& effort);

}  // namespace packlab
