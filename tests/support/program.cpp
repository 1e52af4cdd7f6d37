#include "support/program.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <iostream>

#include "model/formats/files.hpp"
#include "model/formats/text.hpp"
#include "support/property.hpp"

namespace packlab::tests {

std::filesystem::path project_root() {
    return PACKLAB_ROOT;
}

std::optional<std::filesystem::path> shared_file(const std::string& relative) {
    const std::filesystem::path path = project_root().parent_path() / "shared" / relative;
    if (!std::filesystem::exists(path)) {
        std::cout << "Skipped: there is no ../shared/" << relative << '\n';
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
    return read_text_file(folder_ / name);
}

Finished Scratch::run(std::vector<std::string> words) const {
    std::vector<char*> pointers;
    pointers.reserve(words.size() + 1);
    for (std::string& word : words) {
        pointers.push_back(word.data());
    }
    pointers.push_back(nullptr);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addchdir_np(&actions, folder_.c_str());
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, ".out", O_WRONLY | O_CREAT | O_TRUNC, 0600);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, ".err", O_WRONLY | O_CREAT | O_TRUNC, 0600);
    pid_t child = 0;
    const int error = posix_spawnp(&child, pointers.front(), &actions, nullptr, pointers.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    expect(error == 0, "cannot start " + words.front());
    int status = 0;
    waitpid(child, &status, 0);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), read(".out"), read(".err")};
}

Finished Scratch::lab(std::vector<std::string> arguments) const {
    arguments.insert(arguments.begin(), PACKLAB_PROGRAM);
    return run(std::move(arguments));
}

std::string Scratch::query(const std::string& sql) const {
    const Finished finished = lab({"query", sql, "--format", "csv"});
    expect(finished.status == 0, finished.err);
    return std::string(trimmed(finished.out.substr(finished.out.find('\n'))));
}

}  // namespace packlab::tests
