#pragma once

#include <filesystem>
#include <vector>

namespace packlab {

/// The folder with `experiments` and `schemas`: the one that was installed with this program, or else its sources.
std::filesystem::path bundle_folder();

/// A path as it is. A bare name is NAME.yaml here, or else a bundled experiment.
std::filesystem::path experiment_file(const std::string& word);

/// In the order of their names.
std::vector<std::filesystem::path> bundled_experiments();

}  // namespace packlab
