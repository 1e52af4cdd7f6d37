#include "lab/store/hash.hpp"

#include <fmt/format.h>
#include <xxhash.h>

namespace packlab {

std::string hash_of(std::string_view text) {
    return fmt::format("{:016x}", XXH3_64bits(text.data(), text.size()));
}

}  // namespace packlab
