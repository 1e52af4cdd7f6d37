#pragma once

#include <string>
#include <string_view>

namespace packlab {

/// Throws InputError for a tab or a no-break space where YAML needs a plain one. They come from editors and web pages,
/// look right, and would be read as part of a key. Text in quotes, comments and blocks may have them.
void check_blanks(std::string_view yaml, const std::string& source);

}  // namespace packlab
