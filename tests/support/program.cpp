#include "support/program.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstdlib>
#include <iostream>
#include <utility>

#include "model/formats/files.hpp"
#include "model/text.hpp"
#include "support/property.hpp"

namespace packlab::tests {

std::filesystem::path project_root() {
    return PACKLAB_ROOT;
}

void skip(const std::string& reason) {
    std::cout << "Skipped: " << reason << std::endl;
    // Catch2 2 cannot skip. CTest runs each case in a process of its own, and takes this status as a skip.
    constexpr int skipped = 77;
    on_exit(
        [](int status, void* /*unused*/) {
            if (status == 0) {
                std::cout.flush();
                _exit(skipped);
            }
        },
        nullptr);
}

std::optional<std::filesystem::path> shared_file(const std::string& relative) {
    const std::filesystem::path path = project_root().parent_path() / "shared" / relative;
    if (!std::filesystem::exists(path)) {
        skip("there is no ../shared/" + relative);
        return std::nullopt;
    }
    return path;
}

Scratch::Scratch() {
    std::string pattern = (std::filesystem::temp_directory_path() / "packlab-test-XXXXXX").string();
    expect(mkdtemp(pattern.data()) != nullptr, "cannot make " + pattern);
    folder_ = pattern;
}

Scratch::~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

void Scratch::write(const std::string& name, const std::string& text) const {
    write_text_file(folder_ / name, text);
}

std::string Scratch::read(const std::string& name) const {
    return read_file(folder_ / name);
}

Running::Running(std::vector<std::string> words, const std::filesystem::path& folder) {
    static int started = 0;
    streams_ = folder / (".streams" + std::to_string(++started));
    std::vector<char*> pointers;
    pointers.reserve(words.size() + 1);
    for (std::string& word : words) {
        pointers.push_back(word.data());
    }
    pointers.push_back(nullptr);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, (streams_ + ".out").c_str(), O_WRONLY | O_CREAT, 0600);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, (streams_ + ".err").c_str(), O_WRONLY | O_CREAT, 0600);
    const int error = posix_spawnp(&id_, pointers.front(), &actions, nullptr, pointers.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    expect(error == 0, "cannot start " + words.front());
}

Running::~Running() {
    if (id_ != 0) {
        signal(SIGKILL);
        waitpid(id_, nullptr, 0);
    }
}

void Running::signal(int number) const {
    if (id_ != 0) {
        kill(id_, number);
    }
}

Finished Running::wait() {
    int status = 0;
    waitpid(std::exchange(id_, 0), &status, 0);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), read_file(streams_ + ".out"),
            read_file(streams_ + ".err")};
}

std::string lab_program() {
    return PACKLAB_PROGRAM;
}

bool eventually(const std::function<bool()>& condition) {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(30);
    while (!condition()) {
        if (std::chrono::steady_clock::now() > deadline) {
            return false;
        }
        usleep(2000);
    }
    return true;
}

bool is_installed(const std::string& program) {
    const bool is_there = Scratch().run({"sh", "-c", R"(command -v "$0")", program}).status == 0;
    if (!is_there) {
        skip("there is no " + program);
    }
    return is_there;
}

Finished Scratch::run(std::vector<std::string> words) const {
    return start(std::move(words)).wait();
}

Finished Scratch::lab(std::vector<std::string> arguments) const {
    arguments.insert(arguments.begin(), lab_program());
    return run(std::move(arguments));
}

std::string Scratch::query(const std::string& sql, const std::string& database) const {
    const Finished finished = lab({"query", sql, "--format", "csv", "--db", database});
    expect(finished.status == 0, finished.err);
    return std::string(trimmed(finished.out.substr(finished.out.find('\n'))));
}

}  // namespace packlab::tests
