#pragma once

#include "solvers/auto/bins/race.hpp"

namespace packlab {

/// Any length of a flat strip that matters is a multiple of `unit`, and none is below `least`.
struct StripLengths {
    explicit StripLengths(const bins::Fleet& fleet);

    Length unit = 0;
    Length least = 0;
};

/// One search for a shorter guillotine strip, by the methods that suit the number of pieces.
std::unique_ptr<bins::Racer> make_strip_racer(const bins::Fleet& fleet, const StripLengths& lengths,
                                              bool has_stacks = true);

}  // namespace packlab
