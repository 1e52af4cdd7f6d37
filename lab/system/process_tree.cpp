#include "lab/system/process_tree.hpp"

#include <fmt/format.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <map>
#include <sstream>

namespace packlab::outside {
namespace {

/// Processes come and go while they are listed, which is no error.
std::vector<std::filesystem::path> entries_of(const std::string& folder) {
    std::vector<std::filesystem::path> paths;
    std::error_code error;
    for (std::filesystem::directory_iterator each(folder, error), end; !error && each != end; each.increment(error)) {
        paths.push_back(each->path());
    }
    return paths;
}

void add_listed_children(pid_t parent, std::vector<pid_t>& found) {
    for (const std::filesystem::path& thread : entries_of(fmt::format("/proc/{}/task", parent))) {
        std::ifstream children(thread / "children");
        for (pid_t child = 0; children >> child;) {
            found.push_back(child);
        }
    }
}

/// For a kernel that lists no children.
std::multimap<pid_t, pid_t> children_by_parent() {
    std::multimap<pid_t, pid_t> children;
    for (const std::filesystem::path& process : entries_of("/proc")) {
        pid_t id = 0;
        std::istringstream(process.filename()) >> id;
        if (const std::optional<ProcessState> state = state_of(id)) {
            children.emplace(state->parent, id);
        }
    }
    return children;
}

std::int64_t bytes_in(pid_t process, std::string_view file, std::string_view key) {
    std::ifstream lines(fmt::format("/proc/{}/{}", process, file));
    for (std::string line; std::getline(lines, line);) {
        if (line.starts_with(key)) {
            return 1024 * std::stoll(line.substr(key.size()));
        }
    }
    return 0;
}

}  // namespace

std::optional<ProcessState> state_of(pid_t process) {
    // As proc(5) numbers them. The second is the name, which may hold any character.
    enum Field { after_name = 3, parent = 4, first_time = 14, last_time = 17, start = 22, ignored_signals = 33 };
    std::string line;
    std::getline(std::ifstream(fmt::format("/proc/{}/stat", process)), line, '\0');
    std::istringstream rest(line.substr(line.rfind(')') + 1));
    const std::vector<std::string> fields(std::istream_iterator<std::string>(rest), {});
    if (std::ssize(fields) <= ignored_signals - after_name) {
        return std::nullopt;
    }
    const auto number = [&](int field) { return std::stoull(fields[field - after_name]); };
    ProcessState state{static_cast<pid_t>(number(parent)), number(start), 0, number(ignored_signals)};
    for (int field = first_time; field <= last_time; ++field) {
        state.cpu_ticks += number(field);
    }
    // While it is being removed, it shows neither parent nor times.
    return state.parent > 0 ? std::optional(state) : std::nullopt;
}

std::vector<pid_t> descendants() {
    static const bool has_lists = access("/proc/thread-self/children", R_OK) == 0;
    const std::multimap<pid_t, pid_t> children = has_lists ? std::multimap<pid_t, pid_t>{} : children_by_parent();
    std::vector<pid_t> found{getpid()};
    for (std::size_t next = 0; next < found.size(); ++next) {
        if (has_lists) {
            add_listed_children(found[next], found);
        }
        for (auto [child, end] = children.equal_range(found[next]); child != end; ++child) {
            found.push_back(child->second);
        }
    }
    found.erase(found.begin());
    return found;
}

std::int64_t resident_bytes(const std::vector<pid_t>& processes, std::int64_t exact_above) {
    const auto sum = [&](std::string_view file, std::string_view key) {
        std::int64_t bytes = 0;
        for (const pid_t process : processes) {
            bytes += bytes_in(process, file, key);
        }
        return bytes;
    };
    const std::int64_t rough = sum("status", "VmRSS:");
    const std::int64_t exact = rough > exact_above && processes.size() > 1 ? sum("smaps_rollup", "Pss:") : 0;
    return exact > 0 ? exact : rough;
}

std::vector<pid_t> end_descendants() {
    std::vector<pid_t> all_reaped;
    for (pid_t reaped = 0; reaped >= 0; usleep(reaped == 0 ? 500 : 0)) {
        for (const pid_t process : descendants()) {
            kill(process, SIGKILL);
        }
        while ((reaped = waitpid(-1, nullptr, WNOHANG)) > 0) {
            all_reaped.push_back(reaped);
        }
    }
    return all_reaped;
}

}  // namespace packlab::outside
