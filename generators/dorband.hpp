#pragma once

#include "generators/generator.hpp"

namespace packlab {

/// bk, dagli, j1, test1 and test2: the five guillotine strips that Dorband, Mumford and Wang print in Tables 1 to 5.
std::vector<Generator> dorband_generators();

}  // namespace packlab
