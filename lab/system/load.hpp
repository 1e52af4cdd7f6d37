#pragma once

#include <chrono>
#include <optional>

namespace packlab {

/// What the cores that this process may use have done so far, in seconds.
struct LoadReading {
    std::chrono::steady_clock::time_point time;
    double busy = 0;
    double stolen = 0;  ///< Withheld by the host of a virtual machine.
    double own = 0;     ///< By this process, and by the programs that it started and that have ended.
    int cores = 0;      ///< 0 if the system does not tell.
};

LoadReading read_load();

/// For the time of programs that this process started, but that the kernel does not count among its children's.
void count_as_own(double cpu_seconds);

/// In cores, on average.
struct Load {
    double other = 0;
    double stolen = 0;
};

/// Less what the system's coarse clock could have added, and without the cores that a CPU quota leaves to others.
/// Nothing if the system does not tell.
std::optional<Load> load_between(const LoadReading& start, const LoadReading& end);

}  // namespace packlab
