#include "lab/serve/browser.hpp"

#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>

#include <cstdlib>
#include <iostream>
#include <thread>

#include "lab/system/descriptor.hpp"
#include "model/formats/files.hpp"

namespace packlab::serve {
namespace {

/// A browser that came as a snap sees neither /tmp nor hidden folders.
std::filesystem::path folder_that_browsers_see() {
    std::error_code ignored;
    const char* const home = std::getenv("HOME");  // NOLINT(concurrency-mt-unsafe): nothing sets it.
    return home != nullptr && std::filesystem::is_directory(std::filesystem::path(home) / "snap", ignored)
               ? std::filesystem::path(home)
               : std::filesystem::temp_directory_path(ignored);
}

/// In a session of its own, so that Ctrl-C leaves the browser open.
bool start_opener(std::string file) {
    std::string program = "xdg-open";
    const std::array<char*, 3> words{program.data(), file.data(), nullptr};
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID);
    posix_spawn_file_actions_t streams;
    posix_spawn_file_actions_init(&streams);
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        posix_spawn_file_actions_addopen(&streams, stream, "/dev/null", O_RDWR, 0);
    }
    pid_t id = 0;
    const bool has_started = posix_spawnp(&id, words[0], &streams, &attributes, words.data(), environ) == 0;
    posix_spawn_file_actions_destroy(&streams);
    posix_spawnattr_destroy(&attributes);
    if (has_started) {
        std::thread([id] {
            if (int status = 0; waitpid(id, &status, 0) == id && status != 0) {
                std::cerr << "xdg-open found no browser; open that address in yours.\n";
            }
        }).detach();
    }
    return has_started;
}

}  // namespace

void BrowserLink::open(const std::string& address) {
    std::string pattern = folder_that_browsers_see() / "packlab-page-XXXXXX";
    if (mkdtemp(pattern.data()) != nullptr) {
        folder_ = pattern;
        write_text_file(folder_ / "open.html",
                        fmt::format("<!DOCTYPE html>\n<meta http-equiv=\"refresh\" content=\"0; url={0}\">\n"
                                    "<a href=\"{0}\">PackLab</a>\n",
                                    address));
        if (start_opener(folder_ / "open.html")) {
            return;
        }
    }
    remove();
    std::cerr << "No browser could be started with xdg-open; open that address in yours.\n";
}

void BrowserLink::remove() const {
    if (std::error_code ignored; !folder_.empty()) {
        std::filesystem::remove_all(folder_, ignored);
    }
}

}  // namespace packlab::serve
