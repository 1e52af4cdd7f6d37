#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "model/formats/node.hpp"
#include "model/json_string.hpp"

namespace packlab {

/// Room for the most items that an instance may have, each with all of its keys.
inline constexpr std::int64_t max_json_values = 16'000'000;

/// Throws InputError with `source` and the line.
Node parse_json(std::string_view text, const std::string& source);

/// JSON that parse_json reads back as the same tree. Every scalar is written as a string.
std::string to_json(const Node& node);

/// Takes the elements of one list at the top as they are parsed, so that a long list is never held whole.
struct ListReader {
    std::string_view key;
    std::function<void(const Node&)> read;
};

/// That list is left empty.
Node parse_json(std::string_view text, const std::string& source, const ListReader& reader);

}  // namespace packlab
