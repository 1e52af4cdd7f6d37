#include "model/sheets/options.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/text.hpp"

namespace packlab::sheets {

std::vector<std::array<int, 2>> parse_line_ranges(std::string_view text, const Location& where) {
    std::vector<std::array<int, 2>> ranges;
    for (const std::string_view range : split(text, ",")) {
        const std::vector<std::string_view> ends = split(range, "-");
        const auto line_in = [&](std::string_view number) {
            return static_cast<int>(
                std::clamp<std::int64_t>(parse_whole(trimmed(number), "the line", where), 0, INT32_MAX));
        };
        const auto [first, last] = ranges.emplace_back(std::array{line_in(ends.front()), line_in(ends.back())});
        if (ends.size() > 2 || first < 1 || last < first) {
            throw InputError(where, fmt::format(R"("{}" is not like 3,7-9)", text));
        }
    }
    return ranges;
}

}  // namespace packlab::sheets
