#pragma once

#include "solvers/auto/bins/race.hpp"
#include "solvers/auto/choice/choice.hpp"

namespace packlab {

/// Any length of a flat strip that matters is a multiple of `unit`, and none is below `least`.
struct StripLengths {
    explicit StripLengths(const bins::Fleet& fleet);

    Length unit = 0;
    Length least = 0;
};

/// One search for a shorter guillotine strip, put together from the chosen methods.
std::unique_ptr<bins::Racer> strip_racer_for(const choice::Choice& choice, const bins::Fleet& fleet,
                                             const StripLengths& lengths);

}  // namespace packlab
