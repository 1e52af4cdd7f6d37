#include "lab/experiment/yaml_blanks.hpp"

#include <algorithm>
#include <array>

#include "model/errors.hpp"
#include "model/text.hpp"

namespace packlab {
namespace {

bool starts_with_no_break_space(std::string_view text) {
    constexpr std::array<std::string_view, 3> spaces{"\u00A0", "\u2007", "\u202F"};
    return std::ranges::any_of(spaces, [&](std::string_view space) { return text.starts_with(space); });
}

/// Follows the brackets and quotes from line to line.
class BlankChecker {
public:
    /// Returns what is wrong with the line, or "".
    std::string_view check(std::string_view line) {
        const std::size_t indent = line.find_first_not_of(' ');
        const std::size_t start = line.find_first_not_of(" \t\r");
        if (start == std::string_view::npos || indent > text_beyond_) {
            return "";
        }
        text_beyond_ = SIZE_MAX;
        if (start > indent && depth_ == 0 && quote_ == 0 && line[start] != '#') {
            return "this line is indented with a tab; YAML needs spaces";
        }
        return scan(line, start) ? ""
                                 : "this line has a no-break space where YAML needs a plain one; type its spaces anew";
    }

private:
    bool scan(std::string_view line, std::size_t start) {
        bool is_between_words = true;
        bool has_key = false;
        std::size_t key_start = start;
        for (std::size_t at = start; at < line.size(); ++at) {
            const char c = line[at];
            if (quote_ != 0) {
                at += c == '\\' && quote_ == '"' ? 1 : 0;
                quote_ = c == quote_ ? '\0' : quote_;
            } else if (is_between_words && starts_with_no_break_space(line.substr(at))) {
                return false;
            } else if (c == '#' && (at == start || line[at - 1] == ' ')) {
                break;
            } else if (is_between_words && (c == '"' || c == '\'')) {
                quote_ = c;
            } else if (is_between_words && has_key && depth_ == 0 &&
                       std::string_view(" \t\r[{&").find(c) == std::string_view::npos) {
                // The rest is a value, and so is whatever follows further in than its key.
                text_beyond_ = c == '|' || c == '>' ? key_start : SIZE_MAX;
                break;
            } else {
                depth_ += (is_between_words && (c == '[' || c == '{') ? 1 : 0) -
                          (depth_ > 0 && (c == ']' || c == '}') ? 1 : 0);
                key_start = !has_key && at == key_start && (c == '-' || c == ' ') ? at + 1 : key_start;
                has_key = has_key || c == ':';
                is_between_words = c == ':' || (depth_ > 0 && c == ',') ||
                                   (is_between_words && std::string_view(" -[{").find(c) != std::string_view::npos);
            }
        }
        return true;
    }

    int depth_ = 0;
    char quote_ = 0;
    std::size_t text_beyond_ = SIZE_MAX;  ///< Lines that are indented further belong to a block of text.
};

}  // namespace

void check_blanks(std::string_view yaml, const std::string& source) {
    BlankChecker checker;
    int number = 0;
    for (const std::string_view line : split(yaml, "\n")) {
        ++number;
        if (const std::string_view fault = checker.check(line); !fault.empty()) {
            throw InputError({source, number}, std::string(fault));
        }
    }
}

}  // namespace packlab
