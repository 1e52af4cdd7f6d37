#include "model/errors.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <numeric>

namespace packlab {
namespace {

std::string located(const Location& where, std::string_view cause) {
    if (where.source.empty()) {
        return std::string(cause);
    }
    return where.line > 0 ? fmt::format("{}:{}: {}", where.source, where.line, cause)
                          : fmt::format("{}: {}", where.source, cause);
}

/// Edit distance without regard to case; two swapped neighbours are one edit.
std::size_t edits_between(std::string_view a, std::string_view b) {
    const auto same = [&](std::size_t i, std::size_t j) {
        return std::tolower(static_cast<unsigned char>(a[i - 1])) == std::tolower(static_cast<unsigned char>(b[j - 1]));
    };
    std::vector<std::vector<std::size_t>> edits(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
    std::iota(edits[0].begin(), edits[0].end(), 0);
    for (std::size_t i = 1; i <= a.size(); ++i) {
        edits[i][0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            edits[i][j] =
                std::min({edits[i - 1][j] + 1, edits[i][j - 1] + 1, edits[i - 1][j - 1] + (same(i, j) ? 0 : 1)});
            if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j)) {
                edits[i][j] = std::min(edits[i][j], edits[i - 2][j - 2] + 1);
            }
        }
    }
    return edits[a.size()][b.size()];
}

}  // namespace

InputError::InputError(const Location& where, std::string_view cause)
    : std::runtime_error(located(where, cause)), line_(where.line) {}

std::string suggestion(std::string_view word, const std::vector<std::string>& known) {
    constexpr std::size_t longest_compared = 64;
    const std::string* closest = nullptr;
    std::size_t fewest = std::max<std::size_t>(1, (word.size() + 1) / 3) + 1;
    for (const std::string& candidate : known) {
        const std::size_t edits = edits_between(word.substr(0, longest_compared), candidate);
        if (edits < fewest) {
            fewest = edits;
            closest = &candidate;
        }
    }
    if (closest != nullptr) {
        return fmt::format("; did you mean \"{}\"?", *closest);
    }
    return known.empty() ? "" : fmt::format("; choose from {}", fmt::join(known, ", "));
}

std::string counted(long long count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace packlab
