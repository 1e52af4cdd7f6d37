#include "model/formats/files.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <fstream>

#include <sys/stat.h>
#include <optional>
#include <tuple>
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

/// Where its links lead, whether or not a file is there. Nothing for a name of an open file, such as /dev/stdout.
std::optional<std::filesystem::path> end_of_links(std::filesystem::path path) {
    constexpr int most_links = 40;
    std::error_code error;
    for (int links = 0; std::filesystem::is_symlink(path, error); ++links) {
        const std::filesystem::path folder =
            std::filesystem::canonical(std::filesystem::absolute(path).parent_path(), error);
        if (links == most_links || folder.string().starts_with("/proc/")) {
            return std::nullopt;
        }
        path = folder / std::filesystem::read_symlink(path, error);
    }
    return path;
}

/// The new file gets the old one's owner and mode before it gets any text.
std::error_code replace_file(const std::filesystem::path& path, std::string_view text) {
    const std::filesystem::path partial = fmt::format("{}.{}.partial", path.string(), getpid());
    std::error_code error = write_through(partial, "");
    struct stat old {};
    const bool was_there = stat(path.c_str(), &old) == 0;
    if (!error && was_there) {
        // Only root may give a file away; others may still keep its group.
        std::ignore =
            chown(partial.c_str(), old.st_uid, old.st_gid) == 0 || chown(partial.c_str(), geteuid(), old.st_gid) == 0;
        chmod(partial.c_str(), (old.st_mode & ACCESSPERMS) | S_IWUSR);
    }
    error = error ? error : write_through(partial, text);
    if (!error) {
        if (was_there) {
            chmod(partial.c_str(), old.st_mode & ACCESSPERMS);
        }
        std::filesystem::rename(partial, path, error);
    }
    std::error_code ignored;
    std::filesystem::remove(partial, ignored);
    return error;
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
    const fs::file_status status = fs::status(path, ignored);
    const std::optional<fs::path> target = end_of_links(path);
    // A pipe or a device must stay what it is.
    const std::error_code error = !target || (fs::exists(status) && !fs::is_regular_file(status))
                                      ? write_through(path, text)
                                      : replace_file(*target, text);
    if (error) {
        throw InputError({path.string()}, "cannot write the file: " + error.message());
    }
}

}  // namespace packlab
