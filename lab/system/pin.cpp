#include "lab/system/pin.hpp"

#include "lab/system/cores.hpp"

namespace packlab {

Pin::Pin(int first, int count) : count_(count) {
    cpu_set_t cores;
    CPU_ZERO(&cores);
    for (int index = first; index < first + count; ++index) {
        CPU_SET(usable_cores()[index % core_count()], &cores);
    }
    sched_getaffinity(0, sizeof before_, &before_);
    confine(cores);
}

Pin::~Pin() {
    confine(before_);
}

void Pin::confine(const cpu_set_t& cores) const {
#pragma omp parallel num_threads(count_) if (count_ > 1)
    sched_setaffinity(0, sizeof cores, &cores);
}

}  // namespace packlab
