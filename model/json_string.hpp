#pragma once

#include <string>
#include <string_view>

namespace packlab {

/// The text in quotes, escaped. Bytes that are not UTF-8 become U+FFFD.
std::string json_string(std::string_view text);

}  // namespace packlab
