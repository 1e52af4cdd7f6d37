#pragma once

#include <string_view>
#include <vector>

// cmake/build_info.cmake writes the definitions.

namespace packlab {

struct BuildInfo {
    std::string_view version;
    std::string_view revision;
    std::string_view source_hash;
    std::string_view compiler;
    std::string_view experiments_folder;
};

const BuildInfo& build_info();

/// The files of schemas/migrations, in order. The first n make format n.
std::vector<const char*> migrations();

}  // namespace packlab
