#pragma once

#include <string>
#include <string_view>

namespace packlab::reports {

/// Prints as the text with pdflatex and no package. A character that its fonts lack is shown by number, as [U+4E2D].
std::string latex_text(std::string_view text);

/// Likewise, with `code` in typewriter type.
std::string latex_prose(std::string_view prose);

}  // namespace packlab::reports
