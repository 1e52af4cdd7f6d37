#pragma once

#include <string>
#include <vector>

namespace packlab {

/// In quotes, so that a shell takes it as it is.
std::string shell_word(const std::string& word);

/// The words as one would type them into a shell. Only for showing.
std::string shell_text(const std::vector<std::string>& words);

}  // namespace packlab
