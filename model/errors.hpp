#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace packlab {

/// Where a piece of input came from: a file and a line, or just a flag or a generator's name.
struct Location {
    std::string source;
    int line = 0;
};

/// Input that the user can correct. The message reads "file:line: cause".
class InputError : public std::runtime_error {
public:
    InputError(const Location& where, std::string_view cause);

    /// 0 if it has none.
    [[nodiscard]] int line() const { return line_; }

private:
    int line_;
};

/// The end of a message about an unknown word: the closest of `known`, or else all of them.
std::string suggestion(std::string_view word, const std::vector<std::string>& known);

/// A map's keys, to suggest from.
template <class Map>
std::vector<std::string> keys_of(const Map& map) {
    std::vector<std::string> keys;
    keys.reserve(map.size());
    for (const auto& entry : map) {
        keys.emplace_back(entry.first);
    }
    return keys;
}

/// The `name` of each element, to suggest from.
template <class Range>
std::vector<std::string> names_of(const Range& range) {
    std::vector<std::string> names;
    names.reserve(range.size());
    for (const auto& element : range) {
        names.emplace_back(element.name);
    }
    return names;
}

/// "1 run", "2 runs".
std::string counted(long long count, std::string_view noun);

}  // namespace packlab
