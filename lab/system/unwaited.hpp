#pragma once

#include <sys/types.h>

#include <cstdint>
#include <map>
#include <vector>

namespace packlab::outside {

/// The CPU time of processes whose parent ignores SIGCHLD, as the daemon of PySpark's workers does. The kernel adds it
/// to no ancestor's account, so it has to be read while they live.
class Unwaited {
public:
    /// Follows those of them that nobody will wait for.
    void look_among(const std::vector<pid_t>& processes);

    /// Reads the times of those that it follows.
    void sample();

    /// For one that has been waited for after all, since its parent ended first.
    void forget(pid_t process);

    [[nodiscard]] double cpu_seconds() const;

private:
    struct Followed {
        std::uint64_t start = 0;  ///< Tells it from a later process with the same id.
        std::uint64_t ticks = 0;
    };

    std::map<pid_t, Followed> followed_;
    std::uint64_t ticks_of_ended_ = 0;
};

}  // namespace packlab::outside
