#pragma once

#include <filesystem>
#include <optional>
#include <vector>

namespace packlab {

/// The numbers of the cores that this process may use: those of its affinity, and no more than its cgroup's quota.
const std::vector<int>& usable_cores();

int core_count();

/// How many cores' worth of time this process's cgroup and those above it allow, if any has a limit.
/// `root` has the folders `proc` and `sys`.
std::optional<double> cpu_quota(const std::filesystem::path& root = "/");

/// Under OMP_PROC_BIND, OMP_PLACES or GOMP_CPU_AFFINITY, OpenMP binds the first thread to one core before `main`, and
/// every worker and outside solver would inherit that core. Then this starts the program anew, on all of OpenMP's
/// places and without binding. `words` are those of `main`.
void restart_if_bound(char** words);

}  // namespace packlab
