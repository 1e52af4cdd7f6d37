#pragma once

#include <sys/types.h>

#include <cstdint>
#include <vector>

namespace packlab::outside {

/// This process's children, their children and so on.
std::vector<pid_t> descendants();

/// The bytes that the processes have in memory. A page that several of them share counts once if the sum would
/// otherwise pass `exact_above`; finding those pages is slow.
std::int64_t resident_bytes(const std::vector<pid_t>& processes, std::int64_t exact_above);

/// Kills and reaps them all. This process must be a subreaper, so that none can leave the tree.
void end_descendants();

}  // namespace packlab::outside
