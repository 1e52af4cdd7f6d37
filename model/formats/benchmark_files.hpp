#pragma once

#include "model/formats/instance_file.hpp"

namespace packlab {

/// Reads a public benchmark file in any layout that `lab list layouts` shows: the first with which all of it agrees.
std::vector<FileEntry> read_benchmark_file(std::string_view text, const std::string& source);

}  // namespace packlab
