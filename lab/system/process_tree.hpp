#pragma once

#include <sys/types.h>

#include <cstdint>
#include <optional>
#include <vector>

namespace packlab::outside {

struct ProcessState {
    pid_t parent = 0;
    std::uint64_t start = 0;            ///< In ticks since the boot.
    std::uint64_t cpu_ticks = 0;        ///< With those of the children that it has waited for.
    std::uint64_t ignored_signals = 0;  ///< Signal 1 is the lowest bit.
};

/// Nothing if it has ended.
std::optional<ProcessState> state_of(pid_t process);

/// This process's children, their children and so on.
std::vector<pid_t> descendants();

/// The bytes that the processes have in memory. A page that several of them share counts once if the sum would
/// otherwise pass `exact_above`; finding those pages is slow.
std::int64_t resident_bytes(const std::vector<pid_t>& processes, std::int64_t exact_above);

/// Kills them all, and returns those that it reaped itself. This process must be a subreaper, so that none can leave
/// the tree.
std::vector<pid_t> end_descendants();

}  // namespace packlab::outside
