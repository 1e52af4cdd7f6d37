#include "lab/system/patterns.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <set>

namespace packlab {
namespace {

namespace fs = std::filesystem;

void add_matches(const fs::path& at, fs::path::iterator part, const fs::path::iterator& end,
                 std::set<fs::path>& found) {
    std::error_code ignored;
    if (part == end || part->empty()) {
        found.insert(at);
        return;
    }
    const std::string name = part->string();
    const fs::path::iterator own = part++;
    if (name != "**" && fs::exists(at / name, ignored)) {
        add_matches(at / name, part, end, found);
        return;
    }
    if (name == "**" && part != end) {
        add_matches(at, part, end, found);
    }
    for (const fs::directory_entry& entry : fs::directory_iterator(at.empty() ? "." : at, ignored)) {
        const fs::path child = entry.path().filename();
        if (fnmatch(name.c_str(), child.c_str(), FNM_PERIOD) != 0) {
            continue;
        }
        if (name != "**" || part == end) {
            add_matches(at / child, part, end, found);
        }
        if (name == "**" && entry.is_directory(ignored) && !entry.is_symlink(ignored)) {
            add_matches(at / child, own, end, found);
        }
    }
}

}  // namespace

std::vector<fs::path> paths_matching(const fs::path& folder, const std::string& pattern) {
    const fs::path parts(pattern);
    std::set<fs::path> found;
    add_matches(folder, parts.begin(), parts.end(), found);
    std::vector<fs::path> paths(found.begin(), found.end());
    std::ranges::sort(paths, {}, [](const fs::path& path) { return path.native(); });
    return paths;
}

}  // namespace packlab
