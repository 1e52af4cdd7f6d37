#include "lab/system/bundle.hpp"

#include <algorithm>

#include "lab/system/build_info.hpp"
#include "model/errors.hpp"

namespace packlab {

namespace fs = std::filesystem;

fs::path bundle_folder() {
    std::error_code ignored;
    const fs::path installed =
        (fs::canonical("/proc/self/exe", ignored).parent_path() / PACKLAB_BUNDLE_FROM_PROGRAM).lexically_normal();
    return fs::exists(installed / "experiments", ignored) ? installed
                                                          : fs::path(build_info().experiments_folder).parent_path();
}

std::vector<fs::path> bundled_experiments() {
    std::vector<fs::path> paths;
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator(bundle_folder() / "experiments", ignored)) {
        if (entry.path().extension() == ".yaml") {
            paths.push_back(entry.path());
        }
    }
    std::ranges::sort(paths);
    return paths;
}

fs::path experiment_file(const std::string& word) {
    std::error_code ignored;
    const fs::file_status status = fs::status(word, ignored);
    if (word.find_first_of("./") != std::string::npos || (exists(status) && !is_directory(status))) {
        return word;
    }
    if (fs::exists(word + ".yaml", ignored)) {
        return word + ".yaml";
    }
    std::vector<std::string> names;
    for (const fs::path& path : bundled_experiments()) {
        if (names.emplace_back(path.stem()) == word) {
            return path;
        }
    }
    throw InputError({word}, "there is no such file or bundled experiment" + suggestion(word, names));
}

}  // namespace packlab
