#include "lab/system/shell.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "model/text.hpp"

namespace packlab {

std::string shell_word(const std::string& word) {
    return "'" + replaced(word, "'", R"('\'')") + "'";
}

std::string shell_text(const std::vector<std::string>& words) {
    std::vector<std::string> quoted;
    for (const std::string& word : words) {
        const bool is_plain = !word.empty() && std::ranges::all_of(word, [](unsigned char c) {
            return std::isalnum(c) != 0 ||
                   std::string_view("_-+=:,./{}@%").find(static_cast<char>(c)) != std::string::npos;
        });
        quoted.push_back(is_plain ? word : shell_word(word));
    }
    return fmt::format("{}", fmt::join(quoted, " "));
}

}  // namespace packlab
