#pragma once

#include <map>
#include <string>
#include <string_view>

namespace packlab::reports {

/// Prints as the text with pdflatex and no package. A character that its fonts lack is shown by number, as [U+4E2D].
std::string latex_text(std::string_view text);

/// The label's own LaTeX, if it has any; else likewise.
std::string latex_label(const std::string& label, const std::map<std::string, std::string>& own);

/// Likewise, with `code` in typewriter type.
std::string latex_prose(std::string_view prose);

}  // namespace packlab::reports
