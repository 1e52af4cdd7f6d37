#pragma once

#include <string>
#include <vector>

namespace packlab {

struct Machine {
    std::string cpu;
    int cores = 1;
    std::string vectors;
    std::string gpu;  ///< Empty without one.
    std::string system;
};

Machine this_machine();

/// The numbers of the cores that this process may use.
const std::vector<int>& usable_cores();

int core_count();

}  // namespace packlab
