#include "lab/engines/program_files.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <map>
#include <mutex>

#include "lab/engines/python_modules.hpp"
#include "lab/system/hash.hpp"
#include "lab/system/patterns.hpp"
#include "model/text.hpp"

namespace packlab::outside {
namespace {

namespace fs = std::filesystem;

bool is_file(const fs::path& path) {
    std::error_code ignored;
    return fs::is_regular_file(path, ignored);
}

bool is_script(const fs::path& path) {
    static const std::set<fs::path> endings{".py", ".sh", ".jl", ".R", ".rb", ".pl", ".js", ".jar", ".lua", ".m"};
    return endings.contains(path.extension());
}

/// Not every file that the command names: it may write some of them.
bool is_code(const fs::path& path) {
    return is_script(path) || access(path.c_str(), X_OK) == 0;
}

/// By its name without a version, as of python3.12.
bool is_one_of(const fs::path& program, const std::set<std::string>& names) {
    const std::string name = program.filename();
    return names.contains(name.substr(0, name.find_last_not_of("0123456789.") + 1));
}

bool is_wrapper(const fs::path& program) {
    return is_one_of(program,
                     {"env", "nice", "timeout", "taskset", "stdbuf", "nohup", "time", "exec", "mpirun", "srun"});
}

bool is_interpreter(const fs::path& program) {
    return is_wrapper(program) ||
           is_one_of(program, {"sh", "bash", "dash", "zsh", "python", "pypy", "uv", "julia", "Rscript", "ruby", "perl",
                               "node", "java", "lua", "octave", "dotnet", "docker"});
}

std::string first_line_of(const fs::path& path) {
    constexpr std::size_t longest = 256;
    std::string start(longest, '\0');
    start.resize(std::ifstream(path, std::ios::binary).read(start.data(), longest).gcount());
    return start.substr(0, start.find('\n'));
}

/// The lab looks before every run, so a large file is read again only if the system has noted a change.
std::string remembered_hash_of(const fs::path& path) {
    constexpr off_t large_bytes = 1 << 20;
    struct stat file {};
    if (stat(path.c_str(), &file) != 0 || file.st_size < large_bytes) {
        return hash_of_file(path);
    }
    static std::mutex mutex;
    static std::map<std::array<std::int64_t, 5>, std::string> hashes;
    const std::scoped_lock lock(mutex);
    std::string& hash = hashes[{static_cast<std::int64_t>(file.st_dev), static_cast<std::int64_t>(file.st_ino),
                                file.st_size, file.st_ctim.tv_sec, file.st_ctim.tv_nsec}];
    return hash.empty() ? hash = hash_of_file(path) : hash;
}

/// What Python and the lab itself write would make every run look like an edit.
bool is_output(const fs::path& path) {
    const std::string name = path.filename();
    return name.starts_with('.') || name == "__pycache__" || name == "results" || name.ends_with(".pyc") ||
           name.ends_with(".db") || name.find(".db-") != std::string::npos || name.find(".db.") != std::string::npos;
}

class FileFinder {
public:
    explicit FileFinder(const Launcher& launcher) : launcher_(launcher), python_(launcher.folder) {}

    /// A command, or a line of a shell's. Its first word after any wrappers is a program.
    void add_words(const std::vector<std::string>& words, bool may_use_path) {
        bool is_program = may_use_path;
        for (std::size_t index = 0; index < words.size(); ++index) {
            const std::string& word = words[index];
            if (index > 0 && words[index - 1] == "-m") {
                python_.add_main(word);
            } else if (index > 0 && words[index - 1] == "-c") {
                add_shell_text(word, launcher_.folder);
            } else if (is_file(launcher_.folder / word) && is_code(launcher_.folder / word)) {
                add_code(launcher_.folder / word);
            }
            if (const std::optional<fs::path> found =
                    is_program ? program_named(word, launcher_.folder) : std::nullopt) {
                add_code(*found);
                is_program = is_wrapper(word);
            }
        }
    }

    /// False if it names no file.
    bool add_watched(const std::string& pattern) {
        bool has_any = false;
        for (const fs::path& path : paths_matching(launcher_.folder, pattern)) {
            const bool is_named = path == launcher_.folder / pattern;
            const bool is_cached = path.string().find("/__pycache__") != std::string::npos;
            has_any = ((is_named || !(is_output(path) || is_cached)) && add_all_in(path)) || has_any;
        }
        return has_any;
    }

    [[nodiscard]] std::set<fs::path> files() const {
        std::set<fs::path> all = files_;
        all.insert(python_.files.begin(), python_.files.end());
        return all;
    }

private:
    void add_code(const fs::path& path) {
        if (is_interpreter(path) || !files_.insert(path.lexically_normal()).second) {
            return;
        }
        const std::string first = first_line_of(path);
        const auto starts = [&](std::string_view name) {
            return first.starts_with("#!") && first.find(name) != std::string::npos;
        };
        if (path.extension() == ".py" || starts("python")) {
            python_.add_script(path);
        } else if (path.extension() == ".sh" || starts("sh")) {
            std::ifstream text(path);
            for (std::string line; std::getline(text, line);) {
                add_shell_text(line, path.parent_path());
            }
        }
    }

    /// The scripts and programs that it names by a path, from where it starts or from beside itself.
    void add_shell_text(std::string_view text, const fs::path& beside) {
        std::vector<std::string> words;
        for (const std::string_view word : split(text, " \t\r\n;|&()\"'")) {
            const fs::path path(word);
            if (!word.empty() && path.is_relative()) {
                words.emplace_back(word);
            }
            if (const fs::path neighbour = beside / path.filename(); is_file(neighbour) && is_code(neighbour)) {
                add_code(neighbour);
            }
        }
        std::erase(words, "-c");
        add_words(words, false);
    }

    bool add_all_in(const fs::path& path) {
        std::error_code ignored;
        if (is_file(path) && !fs::equivalent(path, launcher_.experiment, ignored)) {
            files_.insert(path.lexically_normal());
            return true;
        }
        bool has_any = false;
        for (const fs::directory_entry& entry : fs::directory_iterator(path, ignored)) {
            const bool is_linked_folder = entry.is_symlink(ignored) && entry.is_directory(ignored);
            has_any = (!is_output(entry.path()) && !is_linked_folder && add_all_in(entry.path())) || has_any;
        }
        return has_any;
    }

    const Launcher& launcher_;
    PythonModules python_;
    std::set<fs::path> files_;
};

}  // namespace

ProgramFiles::ProgramFiles(const Launcher& launcher) {
    FileFinder finder(launcher);
    finder.add_words(launcher.words, true);
    std::ranges::copy_if(launcher.watched, std::back_inserter(unmatched),
                         [&](const std::string& each) { return !finder.add_watched(each); });
    own = finder.files();

    std::string hashes;
    std::set<fs::path> others = own;
    const auto add_named = [&](const fs::path& path) {
        hashes += remembered_hash_of(path);
        others.erase(path.lexically_normal());
    };
    for (const std::string& word : launcher.words) {
        if (is_code(launcher.folder / word)) {
            add_named(launcher.folder / word);
        }
    }
    std::ranges::for_each(launcher.watched, [&](const std::string& name) { add_named(launcher.folder / name); });
    version_of_named = hash_of(hashes);
    // Without their folders, so that a copy elsewhere is the same solver.
    std::multiset<std::string> rest;
    std::ranges::transform(others, std::inserter(rest, rest.end()),
                           [](const fs::path& path) { return path.filename().string() + remembered_hash_of(path); });
    std::ranges::for_each(rest, [&](const std::string& each) { hashes += each; });
    // So that its runs are done again once it can start.
    const std::optional<fs::path> program = program_named(launcher.words.front(), launcher.folder);
    version = hash_of(hashes + (program ? fault_of_program(*program).value_or("") : ""));
}

std::optional<fs::path> program_named(const std::string& name, const fs::path& folder) {
    std::error_code ignored;
    if (name.find('/') != std::string::npos) {
        return fs::exists(folder / name, ignored) ? std::optional(folder / name) : std::nullopt;
    }
    std::vector<fs::path> folders = folders_in("PATH", folder);
    std::optional<fs::path> found;
    for (const fs::path& each : folders.empty() ? std::vector<fs::path>{"/bin", "/usr/bin"} : folders) {
        if (is_file(each / name) && access((each / name).c_str(), X_OK) == 0) {
            return each / name;
        }
        found = !found && is_file(each / name) ? each / name : found;
    }
    return found;
}

std::optional<std::string> fault_of_program(const fs::path& program) {
    if (!is_file(program)) {
        return "it is no file";
    }
    if (access(program.c_str(), X_OK) != 0) {
        return "it is not executable; give it the run bit with chmod +x";
    }
    const std::string first = first_line_of(program);
    if (first.starts_with("\xEF\xBB\xBF#!")) {
        return "a byte order mark stands before its #!; save it as UTF-8 without one";
    }
    if (!first.starts_with("#!")) {
        return std::nullopt;
    }
    if (first.ends_with('\r')) {
        return "its first line ends in CRLF, as on Windows; save it with LF line endings";
    }
    const std::string_view interpreter = split(trimmed(std::string_view(first).substr(2)), " \t").front();
    return interpreter.starts_with('/') && !is_file(interpreter)
               ? std::optional("its first line names " + std::string(interpreter) + ", which is not there")
               : std::nullopt;
}

}  // namespace packlab::outside
