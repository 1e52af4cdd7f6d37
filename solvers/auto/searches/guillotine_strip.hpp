#pragma once

#include "solvers/auto/choice/subproblem.hpp"

namespace packlab::searches {

/// A strip of flat pieces: it starts from shelves, and squeezes the pieces into ever less length.
Packing cut_strip(const Subproblem& task, Effort& effort);

}  // namespace packlab::searches
