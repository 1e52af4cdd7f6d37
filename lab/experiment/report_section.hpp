#pragma once

// The part of an experiment that its report needs, whole, so that the database can hold it.

#include <filesystem>

#include "model/formats/node.hpp"

namespace packlab {

/// With the claims, and the text of each published file. One that has gone is taken from `stored`, if that is given.
Node report_section_of(const Node& root, const std::filesystem::path& folder, std::vector<std::string>& notes,
                       const Node* stored = nullptr);

/// Each instance's name and fingerprint.
using Fingerprints = std::vector<std::pair<std::string, std::string>>;

/// For each instance with a best known value: its name, the value and its source; and, if that is the mean of a
/// group, the group's name and size.
Node records_of(const Fingerprints& instances, const Node& key);

}  // namespace packlab
