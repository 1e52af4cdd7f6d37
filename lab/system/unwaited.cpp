#include "lab/system/unwaited.hpp"

#include <unistd.h>

#include <csignal>

#include "lab/system/process_tree.hpp"

namespace packlab::outside {
namespace {

/// A parent that has just ended leaves the process to the keeper, which waits.
bool ignores_its_children(pid_t parent) {
    const std::optional<ProcessState> state = state_of(parent);
    return state && (state->ignored_signals >> (SIGCHLD - 1) & 1) != 0;
}

}  // namespace

void Unwaited::look_among(const std::vector<pid_t>& processes) {
    for (const pid_t process : processes) {
        if (const std::optional<ProcessState> state = state_of(process); state && ignores_its_children(state->parent)) {
            followed_.try_emplace(process, Followed{state->start, state->cpu_ticks});
        }
    }
}

void Unwaited::sample() {
    for (auto each = followed_.begin(); each != followed_.end();) {
        auto& [process, followed] = *each;
        const std::optional<ProcessState> state = state_of(process);
        if (!state || state->start != followed.start) {
            ticks_of_ended_ += followed.ticks;
            each = followed_.erase(each);
        } else if (!ignores_its_children(state->parent)) {
            each = followed_.erase(each);
        } else {
            followed.ticks = state->cpu_ticks;
            ++each;
        }
    }
}

void Unwaited::forget(pid_t process) {
    followed_.erase(process);
}

double Unwaited::cpu_seconds() const {
    std::uint64_t ticks = ticks_of_ended_;
    for (const auto& [process, followed] : followed_) {
        ticks += followed.ticks;
    }
    return static_cast<double>(ticks) / static_cast<double>(sysconf(_SC_CLK_TCK));
}

}  // namespace packlab::outside
