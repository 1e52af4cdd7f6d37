#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace packlab {

/// The pieces between any of the `separators`, empty ones included.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);

/// Without blanks and line ends at either end.
std::string_view trimmed(std::string_view text);

/// With every `from` turned into `to`.
std::string replaced(std::string_view text, std::string_view from, std::string_view to);

/// Only the letters of ASCII change.
std::string lower_case(std::string_view text);

/// The number of characters in UTF-8 text.
std::size_t width_of(std::string_view text);

/// With each control character, line ends among them, turned into a blank.
std::string on_one_line(std::string_view text);

}  // namespace packlab
