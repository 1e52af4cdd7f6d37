#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/formats/instance_file.hpp"

namespace packlab {

/// Reads the layout of OR-Library's container-loading files: a count, then for each instance its number (and seed),
/// the container, the number of types and one row "i l flag w flag h flag quantity" a type.
std::vector<FileEntry> read_br_file(std::string_view text, const std::string& source);

}  // namespace packlab
