#include "lab/system/hash.hpp"

#include <fmt/format.h>
#include <xxhash.h>

#include <fstream>

namespace packlab {

std::string hash_of(std::string_view text) {
    return fmt::format("{:016x}", XXH3_64bits(text.data(), text.size()));
}

std::string hash_of_file(const std::filesystem::path& path) {
    std::string hash;
    if (std::error_code ignored; std::filesystem::is_regular_file(path, ignored)) {
        std::ifstream file(path, std::ios::binary);
        std::string chunk(1U << 16U, '\0');
        while (file.read(chunk.data(), std::ssize(chunk)).gcount() > 0) {
            hash = hash_of(hash.append(chunk, 0, file.gcount()));
        }
    }
    return hash;
}

}  // namespace packlab
