#include "lab/system/machine.hpp"

#include <fmt/format.h>
#include <hwy/targets.h>
#include <sys/utsname.h>

#include <fstream>

#include "gpu/gpu.hpp"
#include "lab/system/cores.hpp"
#include "model/text.hpp"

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

}  // namespace packlab
