#pragma once

#include <string>

namespace packlab {

struct Machine {
    std::string cpu;
    int cores = 1;
    std::string vectors;
    std::string gpu;  ///< Empty without one.
    std::string system;
};

Machine this_machine();

}  // namespace packlab
