#include "lab/system/load.hpp"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <fstream>
#include <sstream>

#include "lab/system/cores.hpp"

namespace packlab {
namespace {

double tick_seconds() {
    return 1 / static_cast<double>(sysconf(_SC_CLK_TCK));
}

double cpu_seconds_of(int whom) {
    rusage usage{};
    getrusage(whom, &usage);
    return static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           1e-6 * static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
}

std::atomic<double>& seconds_counted_as_own() {
    static std::atomic<double> seconds = 0;
    return seconds;
}

}  // namespace

void count_as_own(double cpu_seconds) {
    seconds_counted_as_own() += cpu_seconds;
}

LoadReading read_load() {
    LoadReading reading{
        .time = std::chrono::steady_clock::now(),
        .own = cpu_seconds_of(RUSAGE_SELF) + cpu_seconds_of(RUSAGE_CHILDREN) + seconds_counted_as_own()};
    cpu_set_t allowed;
    CPU_ZERO(&allowed);
    sched_getaffinity(0, sizeof allowed, &allowed);
    std::ifstream file("/proc/stat");
    std::string line;
    // The first line is the sum of all cores.
    for (std::getline(file, line); std::getline(file, line) && line.starts_with("cpu");) {
        std::istringstream fields(line.substr(3));
        int core = 0;
        double user = 0;
        double nice = 0;
        double system = 0;
        double idle = 0;
        double waiting = 0;
        double interrupts = 0;
        double soft_interrupts = 0;
        double stolen = 0;
        fields >> core >> user >> nice >> system >> idle >> waiting >> interrupts >> soft_interrupts >> stolen;
        // Some sandboxes show only zeros.
        if (fields && core < CPU_SETSIZE && CPU_ISSET(core, &allowed) && user + idle > 0) {
            reading.busy += (user + nice + system + interrupts + soft_interrupts) * tick_seconds();
            reading.stolen += stolen * tick_seconds();
            ++reading.cores;
        }
    }
    return reading;
}

std::optional<Load> load_between(const LoadReading& start, const LoadReading& end) {
    const double seconds = std::chrono::duration<double>(end.time - start.time).count();
    if (end.cores == 0 || start.cores != end.cores || seconds <= 0) {
        return std::nullopt;
    }
    const double coarseness = tick_seconds() * core_count();
    const double other = (end.busy - start.busy - (end.own - start.own) - 2 * coarseness) / seconds;
    const double own_share = std::min(1.0, static_cast<double>(core_count()) / end.cores);
    return Load{std::max(0.0, other - std::max(0, end.cores - core_count())),
                std::max(0.0, own_share * (end.stolen - start.stolen) - coarseness) / seconds};
}

}  // namespace packlab
