#pragma once

#include "model/formats/instance_file.hpp"

namespace packlab {

/// Reads a public benchmark file in any layout that docs/formats.md lists. The first rows tell which.
std::vector<FileEntry> read_benchmark_file(std::string_view text, const std::string& source);

}  // namespace packlab
