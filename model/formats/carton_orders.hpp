#pragma once

// The orders from the tests of BoxPacker: items.csv, with its boxes.csv beside it.

#include "model/formats/instance_file.hpp"

namespace packlab {

bool is_carton_orders(std::string_view start);

/// An instance for each order, in which every carton costs 1.
std::vector<FileEntry> read_carton_orders(std::string_view text, const std::filesystem::path& path);

}  // namespace packlab
