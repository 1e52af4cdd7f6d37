#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace packlab {

inline constexpr std::size_t max_file_megabytes = 128;

/// The file's text without a UTF-8 byte-order mark. Throws InputError if it cannot be read or is too large.
std::string read_text_file(const std::filesystem::path& path, std::size_t max_megabytes = max_file_megabytes);

/// Replaces the file whole or not at all, and makes its folder. Throws InputError.
void write_text_file(const std::filesystem::path& path, std::string_view text);

/// The pieces between any of the `separators`, empty ones included.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);

}  // namespace packlab
