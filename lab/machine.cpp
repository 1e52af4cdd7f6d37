#include "lab/machine.hpp"

#include <fmt/format.h>
#include <hwy/targets.h>
#include <omp.h>
#include <sched.h>
#include <sys/utsname.h>

#include <fstream>

#include "gpu/gpu.hpp"
#include "model/formats/text.hpp"

namespace packlab {
namespace {

/// What follows the separator on the file's first line that starts with `key`.
std::string value_in(const char* path, std::string_view key, char separator, std::string_view otherwise) {
    std::ifstream file(path);
    for (std::string line; std::getline(file, line);) {
        if (line.starts_with(key)) {
            return replaced(trimmed(line.substr(line.find(separator) + 1)), "\"", "");
        }
    }
    return std::string(otherwise);
}

std::string widest_vectors() {
    const std::string name = hwy::TargetName(hwy::SupportedAndGeneratedTargets().front());
    return name.starts_with("AVX3") ? "AVX-512" : name;
}

}  // namespace

Machine this_machine() {
    utsname kernel{};
    uname(&kernel);
    return {value_in("/proc/cpuinfo", "model name", ':', kernel.machine), core_count(), widest_vectors(),
            gpu::device_name(),
            fmt::format("{}, {}", value_in("/etc/os-release", "PRETTY_NAME", '=', kernel.sysname), kernel.machine)};
}

const std::vector<int>& usable_cores() {
    // Read once, before any thread is pinned.
    static const std::vector<int> cores = [] {
        cpu_set_t allowed;
        CPU_ZERO(&allowed);
        sched_getaffinity(0, sizeof allowed, &allowed);
        // With OMP_PROC_BIND, OpenMP has already narrowed this thread's cores.
        const bool is_whole = CPU_COUNT(&allowed) == omp_get_num_procs();
        std::vector<int> found;
        for (int core = 0; std::ssize(found) < omp_get_num_procs(); ++core) {
            if (!is_whole || CPU_ISSET(core, &allowed)) {
                found.push_back(core);
            }
        }
        return found;
    }();
    return cores;
}

int core_count() {
    return static_cast<int>(usable_cores().size());
}

}  // namespace packlab
