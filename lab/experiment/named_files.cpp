#include "lab/experiment/named_files.hpp"

#include <fnmatch.h>

#include <algorithm>

#include "model/text.hpp"

namespace packlab {

bool names_file(const Node& experiment, const std::filesystem::path& folder, const std::filesystem::path& file) {
    namespace fs = std::filesystem;
    if (experiment.kind() == Node::Kind::map || experiment.kind() == Node::Kind::list) {
        return std::ranges::any_of(experiment.kind() == Node::Kind::map ? experiment.members() : experiment.elements(),
                                   [&](const Node& child) { return names_file(child, folder, file); });
    }
    if (experiment.kind() != Node::Kind::scalar) {
        return false;
    }
    std::error_code ignored;
    const fs::path base = fs::weakly_canonical(fs::absolute(folder / "."), ignored);
    const fs::path value = fs::path(experiment.text()).lexically_normal();
    if (fs::equivalent(base / value, file, ignored)) {
        return true;
    }
    const fs::path target = fs::weakly_canonical(fs::absolute(file), ignored);
    const std::string pattern = replaced(value.string(), "**/", "*");
    return value.has_extension() && pattern.find_first_of("*?[") != std::string::npos &&
           fnmatch(pattern.c_str(), (value.is_absolute() ? target : target.lexically_relative(base)).c_str(),
                   pattern == value.string() ? FNM_PATHNAME : 0) == 0;
}

}  // namespace packlab
