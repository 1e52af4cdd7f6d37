#pragma once

#include <string>
#include <string_view>

namespace packlab {

/// XXH3, as 16 hexadecimal digits.
std::string hash_of(std::string_view text);

}  // namespace packlab
