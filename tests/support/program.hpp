#pragma once

#include <sys/types.h>

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace packlab::tests {

std::filesystem::path project_root();

/// Says why, and has the test count as skipped unless it fails. The caller then returns.
void skip(const std::string& reason);

/// A path in the reference material beside the project. Where that is absent, nothing, and the test is skipped.
std::optional<std::filesystem::path> shared_file(const std::string& relative);

struct Finished {
    int status = 0;
    std::string out;
    std::string err;
};

/// A program in the background. It is killed if it is still there at the end.
class Running {
public:
    Running(std::vector<std::string> words, const std::filesystem::path& folder);
    ~Running();
    Running(const Running&) = delete;
    Running& operator=(const Running&) = delete;

    void signal(int number) const;

    /// The status is negative if a signal ended it.
    Finished wait();

private:
    std::string streams_;
    pid_t id_ = 0;
};

std::string lab_program();

/// Whether the condition comes to hold within a generous time.
bool eventually(const std::function<bool()>& condition);

/// Whether a program on the PATH has that name. If not, the test is skipped.
bool is_installed(const std::string& program);

/// A temporary folder in which to run programs.
class Scratch {
public:
    Scratch();
    ~Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;

    [[nodiscard]] std::filesystem::path operator/(const std::string& name) const { return folder_ / name; }
    void write(const std::string& name, const std::string& text) const;
    [[nodiscard]] std::string read(const std::string& name) const;

    [[nodiscard]] Running start(std::vector<std::string> words) const { return {std::move(words), folder_}; }
    [[nodiscard]] Finished run(std::vector<std::string> words) const;
    [[nodiscard]] Finished lab(std::vector<std::string> arguments) const;

    /// The rows as CSV, without the header and the last line end.
    [[nodiscard]] std::string query(const std::string& sql, const std::string& database = "results.db") const;

private:
    std::filesystem::path folder_;
};

}  // namespace packlab::tests
