#include "model/formats/files.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <fstream>

#include "model/errors.hpp"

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

std::string read_text_file(const std::filesystem::path& path, std::size_t max_megabytes) {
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
    if (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF")) {
        throw InputError(where, "the file is in UTF-16; save it as UTF-8");
    }
    constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
    if (text.starts_with(byte_order_mark)) {
        text.erase(0, byte_order_mark.size());
    }
    return text;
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
