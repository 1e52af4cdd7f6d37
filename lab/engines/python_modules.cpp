#include "lab/engines/python_modules.hpp"

#include <algorithm>
#include <cstdlib>
#include <fstream>

#include "lab/system/patterns.hpp"
#include "model/text.hpp"

namespace packlab::outside {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> names_in(std::string_view statement) {
    std::vector<std::string> words;
    for (const std::string_view word : split(statement, " \t\r,()\\")) {
        if (!word.empty()) {
            words.emplace_back(word);
        }
    }
    return words;
}

}  // namespace

std::vector<fs::path> folders_in(const char* variable, const fs::path& start) {
    std::vector<fs::path> folders;
    if (const char* const value = std::getenv(variable)) {
        for (const std::string_view each : split(value, ":")) {
            folders.push_back((start / each).lexically_normal());
        }
    }
    return folders;
}

PythonModules::PythonModules(const fs::path& start) : start_(start), roots_(folders_in("PYTHONPATH", start)) {
    roots_.push_back(start);
}

void PythonModules::add_script(const fs::path& script) {
    std::error_code ignored;
    roots_.push_back((fs::is_symlink(script, ignored) ? fs::canonical(script, ignored) : script).parent_path());
    add_file(script);
}

void PythonModules::add_main(const std::string& module) {
    add_module(module + ".__main__", roots_);
}

void PythonModules::add_file(const fs::path& file) {
    std::error_code ignored;
    if (!fs::is_regular_file(file, ignored) || !files.insert(file.lexically_normal()).second ||
        file.extension() == ".so") {
        return;
    }
    std::ifstream text(file);
    for (std::string line, more; std::getline(text, line);) {
        add_roots_in(line, file);
        line.erase(std::min(line.size(), line.find('#')));
        const auto goes_on = [&] {
            return trimmed(line).ends_with('\\') ||
                   (line.find("import (") != std::string::npos && line.find(')') == std::string::npos);
        };
        while (goes_on() && std::getline(text, more)) {
            line += " " + more.substr(0, more.find('#'));
        }
        for (const std::string_view statement : split(line, ";:")) {
            add_statement(names_in(statement), file);
        }
    }
}

/// Each text in quotes is tried alone and after those before it, as in `Path(__file__).parent / "src" / "core"`.
void PythonModules::add_roots_in(std::string_view line, const fs::path& file) {
    if (line.find("sys.path") == std::string_view::npos) {
        return;
    }
    const std::vector<std::string_view> parts = split(line, "\"'");
    const fs::path beside = file.parent_path();
    std::vector<fs::path> bases{start_, beside};
    if (line.find("__file__") != std::string_view::npos) {
        roots_.push_back(bases.emplace_back(beside.lexically_normal().parent_path()));
    }
    for (fs::path folder : bases) {
        for (std::size_t index = 1; index < parts.size(); index += 2) {
            roots_.push_back(folder /= parts[index]);
        }
    }
}

void PythonModules::add_statement(const std::vector<std::string>& words, const fs::path& file) {
    if (words.size() > 1 && words.front() == "import") {
        for (std::size_t index = 1; index < words.size(); ++index) {
            words[index] == "as" ? static_cast<void>(++index) : add_module(words[index], roots_);
        }
    } else if (words.size() > 3 && words.front() == "from" && words[2] == "import") {
        const std::size_t dots = std::min(words[1].size(), words[1].find_first_not_of('.'));
        fs::path package = file;
        for (std::size_t up = 0; up < dots; ++up) {
            package = package.parent_path();
        }
        // Each name may be a module of that package.
        for (std::size_t index = 3; index < words.size(); ++index) {
            add_module(words[1].substr(dots) + "." + words[index], dots > 0 ? std::vector{package} : roots_);
        }
    }
}

/// The roots are a copy, since a module may add more.
void PythonModules::add_module(const std::string& dotted, std::vector<fs::path> roots) {
    std::error_code ignored;
    for (fs::path& folder : roots) {
        for (const std::string_view name : split(dotted, ".")) {
            if (name.find_first_of("/*?[") != std::string_view::npos || !fs::is_directory(folder, ignored)) {
                break;
            }
            if (!name.empty()) {
                add_file(folder / (std::string(name) + ".py"));
                for (const char* const ending : {".so", ".*.so"}) {
                    std::ranges::for_each(paths_matching(folder, std::string(name) + ending),
                                          [&](const fs::path& each) { add_file(each); });
                }
                add_file((folder /= name) / "__init__.py");
            }
        }
    }
}

}  // namespace packlab::outside
