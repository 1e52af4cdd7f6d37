#include "lab/system/cpu_time.hpp"

#include <ctime>

namespace packlab {
namespace {

double own_cpu_seconds() {
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

}  // namespace

double team_cpu_seconds(int threads) {
    if (threads == 1) {
        return own_cpu_seconds();
    }
    double seconds = 0;
#pragma omp parallel num_threads(threads) reduction(+ : seconds)
    seconds += own_cpu_seconds();
    return seconds;
}

}  // namespace packlab
