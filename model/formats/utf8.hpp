#pragma once

#include <string>
#include <string_view>

namespace packlab {

inline constexpr char32_t replacement_character = 0xFFFD;

/// Takes the first character off text that is not empty. A byte that starts none gives the replacement character.
char32_t take_character(std::string_view& text);

void append_character(std::string& text, char32_t character);

/// Valid UTF-8 in which every control character but tab and line feed is replaced, so that it is safe to print.
std::string printable(std::string_view bytes);

}  // namespace packlab
