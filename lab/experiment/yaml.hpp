#pragma once

#include <string>

#include "model/formats/node.hpp"

namespace packlab {

inline constexpr std::size_t max_experiment_megabytes = 1;

/// Counted after aliases are expanded.
inline constexpr std::size_t max_yaml_values = 200'000;
inline constexpr std::size_t max_yaml_megabytes = 16;

/// One document, with its aliases and merge keys expanded. Throws InputError.
Node parse_yaml(const std::string& text, const std::string& source);

/// The tree in which each map's `profiles` key has given way to what it says for this profile.
Node with_profile(const Node& node, std::string_view profile);

}  // namespace packlab
