#pragma once

#include <sched.h>

namespace packlab {

/// While it lives, the calling thread, its OpenMP team and the programs that it starts keep to some cores.
class Pin {
public:
    /// `count` of the usable cores, from the one at index `first`.
    Pin(int first, int count);
    ~Pin();
    Pin(const Pin&) = delete;
    Pin& operator=(const Pin&) = delete;

private:
    void confine(const cpu_set_t& cores) const;

    int count_;
    cpu_set_t before_{};
};

}  // namespace packlab
