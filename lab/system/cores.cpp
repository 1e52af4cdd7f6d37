#include "lab/system/cores.hpp"

#include <omp.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>

#include "lab/system/descriptor.hpp"
#include "model/text.hpp"

namespace packlab {
namespace {

namespace fs = std::filesystem;

/// Of one cgroup, in version 2 or 1. Without a limit, the quota reads "max" or -1.
std::optional<double> quota_in(const fs::path& group) {
    double quota = 0;
    double period = 0;
    if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
        std::ifstream(group / "cpu.cfs_quota_us") >> quota;
        std::ifstream(group / "cpu.cfs_period_us") >> period;
    }
    return quota > 0 && period > 0 ? std::optional(quota / period) : std::nullopt;
}

}  // namespace

std::optional<double> cpu_quota(const fs::path& root) {
    std::optional<double> least;
    std::ifstream groups(root / "proc/self/cgroup");
    // A line is ID:CONTROLLERS:PATH, with no controllers in version 2.
    for (std::string line; std::getline(groups, line);) {
        const std::vector<std::string_view> fields = split(line, ":");
        if (fields.size() < 3 || (!fields[1].empty() && std::ranges::count(split(fields[1], ","), "cpu") == 0)) {
            continue;
        }
        const fs::path mount = root / "sys/fs/cgroup" / (fields[1].empty() ? "" : "cpu");
        // A container may see its own group at the top, under a path that is not there.
        fs::path group = fs::path(line.substr(fields[0].size() + fields[1].size() + 2)).relative_path();
        for (bool is_top = false; !is_top; group = group.parent_path()) {
            is_top = group.empty();
            if (const std::optional<double> quota = quota_in(mount / group)) {
                least = std::min(*quota, least.value_or(*quota));
            }
        }
    }
    return least;
}

const std::vector<int>& usable_cores() {
    // Read once, before any thread is pinned.
    static const std::vector<int> cores = [] {
        cpu_set_t allowed;
        CPU_ZERO(&allowed);
        const bool is_known = sched_getaffinity(0, sizeof allowed, &allowed) == 0;
        std::vector<int> found;
        for (int core = 0; core < (is_known ? CPU_SETSIZE : omp_get_num_procs()); ++core) {
            if (!is_known || CPU_ISSET(core, &allowed)) {
                found.push_back(core);
            }
        }
        const std::optional<double> quota = cpu_quota();
        if (quota && *quota < static_cast<double>(found.size())) {
            // From the core that the system chose, so that containers on one host do not all pin to the first.
            std::rotate(found.begin(), std::ranges::find(found, sched_getcpu()), found.end());
            found.resize(std::max<std::size_t>(1, static_cast<std::size_t>(*quota)));
        }
        return found;
    }();
    return cores;
}

int core_count() {
    return static_cast<int>(usable_cores().size());
}

void restart_if_bound(char** words) {
    if (omp_get_proc_bind() == omp_proc_bind_false) {
        return;
    }
    cpu_set_t all;
    CPU_ZERO(&all);
    for (int place = 0; place < omp_get_num_places(); ++place) {
        std::vector<int> cores(omp_get_place_num_procs(place));
        omp_get_place_proc_ids(place, cores.data());
        for (const int core : cores) {
            CPU_SET(core, &all);
        }
    }
    sched_setaffinity(0, sizeof all, &all);
    setenv("OMP_PROC_BIND", "false", 1);
    unsetenv("OMP_PLACES");
    unsetenv("GOMP_CPU_AFFINITY");
    execv(fs::read_symlink("/proc/self/exe").c_str(), words);
    throw_system_error("cannot start again without OpenMP's binding; unset OMP_PROC_BIND and OMP_PLACES");
}

}  // namespace packlab
