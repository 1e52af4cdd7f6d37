#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

namespace packlab::outside {

/// Finds a solver's own modules by reading its `import` statements. It looks beside the script, in the folder where
/// that starts, on PYTHONPATH, and in folders that a line with `sys.path` names. Installed packages are not its own.
class PythonModules {
public:
    explicit PythonModules(const std::filesystem::path& start);

    void add_script(const std::filesystem::path& script);

    /// As for `python -m`.
    void add_main(const std::string& module);

    /// With the scripts.
    std::set<std::filesystem::path> files;

private:
    void add_file(const std::filesystem::path& file);
    void add_module(const std::string& dotted, std::vector<std::filesystem::path> roots);
    void add_statement(const std::vector<std::string>& words, const std::filesystem::path& file);
    void add_roots_in(std::string_view line, const std::filesystem::path& file);

    std::filesystem::path start_;
    std::vector<std::filesystem::path> roots_;
};

/// The folders of such a variable as PATH. Relative ones are from `start`.
std::vector<std::filesystem::path> folders_in(const char* variable, const std::filesystem::path& start);

}  // namespace packlab::outside
