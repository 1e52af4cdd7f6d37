#pragma once

#include "solvers/auto/bins/race.hpp"
#include "solvers/auto/choice/choice.hpp"

namespace packlab::choice {

/// One of the searches for bins, put together from the chosen methods.
std::unique_ptr<bins::Racer> racer_for(const Choice& choice, const bins::Fleet& fleet);

}  // namespace packlab::choice
