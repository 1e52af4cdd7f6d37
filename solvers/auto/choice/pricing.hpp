#pragma once

#include "solvers/auto/choice/choice.hpp"
#include "solvers/auto/patterns/pricer.hpp"

namespace packlab::choice {

/// By the first method that prices. Blocks join the cut recursion in its harder rounds.
patterns::Pricing pricing_for(const Choice& choice);

}  // namespace packlab::choice
