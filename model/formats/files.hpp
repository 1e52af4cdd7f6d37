#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace packlab {

inline constexpr std::size_t max_file_megabytes = 128;

/// Throws InputError if it cannot be read or is too large.
std::string read_file(const std::filesystem::path& path, std::size_t max_megabytes = max_file_megabytes);

/// Likewise, as `decoded_text`.
std::string read_text_file(const std::filesystem::path& path, std::size_t max_megabytes = max_file_megabytes);

/// Replaces the file whole or not at all, also through a link, and keeps its mode. It makes the folder. Throws
/// InputError.
void write_text_file(const std::filesystem::path& path, std::string_view text);

}  // namespace packlab
