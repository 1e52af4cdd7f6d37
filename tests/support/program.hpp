#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace packlab::tests {

std::filesystem::path project_root();

/// A path in the reference material beside the project. Nothing, after a message, where that is absent.
std::optional<std::filesystem::path> shared_file(const std::string& relative);

struct Finished {
    int status = 0;
    std::string out;
    std::string err;
};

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

    [[nodiscard]] Finished run(std::vector<std::string> words) const;
    [[nodiscard]] Finished lab(std::vector<std::string> arguments) const;

    /// The rows as CSV, without the header and the last line end.
    [[nodiscard]] std::string query(const std::string& sql) const;

private:
    std::filesystem::path folder_;
};

}  // namespace packlab::tests
