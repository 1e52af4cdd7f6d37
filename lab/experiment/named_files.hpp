#pragma once

#include <filesystem>

#include "model/formats/node.hpp"

namespace packlab {

/// Whether any value of the experiment names the file or is a pattern that takes it in, from that folder. It asks
/// every value, so it also holds for the keys of outside solvers, and needs no plan.
bool names_file(const Node& experiment, const std::filesystem::path& folder, const std::filesystem::path& file);

}  // namespace packlab
