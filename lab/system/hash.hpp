#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace packlab {

/// XXH3, as 16 hexadecimal digits.
std::string hash_of(std::string_view text);

/// Empty for anything but a regular file.
std::string hash_of_file(const std::filesystem::path& path);

}  // namespace packlab
