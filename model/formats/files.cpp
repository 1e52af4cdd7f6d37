#include "model/formats/files.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <fstream>

#include "model/formats/encoding.hpp"

namespace packlab {
namespace {

std::error_code last_error() {
    return {errno, std::generic_category()};
}

std::error_code write_through(const std::filesystem::path& path, std::string_view text) {
    std::ofstream file(path, std::ios::binary);
    file << text;
    file.close();
    return file ? std::error_code{} : last_error();
}

}  // namespace

std::string read_file(const std::filesystem::path& path, std::size_t max_megabytes) {
    const Location where{path.string()};
    const auto check_size = [&](std::uintmax_t bytes) {
        if (bytes > max_megabytes << 20U) {
            throw InputError(where, fmt::format("the file is larger than the limit of {} MB", max_megabytes));
        }
    };
    std::error_code has_no_size;
    const std::uintmax_t size = std::filesystem::file_size(path, has_no_size);
    check_size(has_no_size ? 0 : size);
    std::ifstream file(path, std::ios::binary);
    std::string text;
    text.reserve(has_no_size ? 0 : size);
    std::array<char, 1U << 16U> chunk{};
    while (file.read(chunk.data(), chunk.size()) || file.gcount() > 0) {
        check_size(text.size() + file.gcount());
        text.append(chunk.data(), file.gcount());
    }
    if (!file.eof()) {
        throw InputError(where, "cannot read the file: " + last_error().message());
    }
    return text;
}

std::string read_text_file(const std::filesystem::path& path, std::size_t max_megabytes) {
    return decoded_text(read_file(path, max_megabytes), {path.string()});
}

void write_text_file(const std::filesystem::path& path, std::string_view text) {
    namespace fs = std::filesystem;
    std::error_code ignored;
    fs::create_directories(path.parent_path(), ignored);
    const fs::file_status status = fs::symlink_status(path, ignored);
    std::error_code error;
    if (fs::exists(status) && !fs::is_regular_file(status)) {
        // A link, a pipe or a device must stay what it is.
        error = write_through(path, text);
    } else {
        const fs::path partial = fmt::format("{}.{}.partial", path.string(), getpid());
        error = write_through(partial, text);
        if (!error) {
            fs::rename(partial, path, error);
        }
        fs::remove(partial, ignored);
    }
    if (error) {
        throw InputError({path.string()}, "cannot write the file: " + error.message());
    }
}

}  // namespace packlab
