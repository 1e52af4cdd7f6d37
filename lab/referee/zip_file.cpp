#include "lab/referee/zip_file.hpp"

#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zip.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <memory>

#include "model/errors.hpp"
#include "model/text.hpp"

namespace packlab::referee {
namespace {

namespace fs = std::filesystem;

using Zip = std::unique_ptr<zip_t, void (*)(zip_t*)>;

/// A Unix mode stands in the upper half of an entry's attributes.
constexpr unsigned mode_shift = 16;

Zip open_zip(const fs::path& path, int flags) {
    int code = 0;
    Zip zip(zip_open(path.c_str(), flags, &code), zip_discard);
    if (!zip) {
        zip_error_t error;
        zip_error_init_with_code(&error, code);
        const std::string cause = zip_error_strerror(&error);
        zip_error_fini(&error);
        throw InputError({path.string()}, "cannot open the bundle: " + cause);
    }
    return zip;
}

struct Member {
    zip_uint64_t index = 0;
    std::string name;
    std::uint64_t bytes = 0;
    bool may_run = false;
};

std::vector<Member> files_in(zip_t* zip, const Location& where) {
    std::vector<Member> members;
    std::uint64_t bytes_left = max_unpacked_gigabytes << 30U;
    for (zip_int64_t index = 0; index < zip_get_num_entries(zip, 0); ++index) {
        zip_stat_t entry{};
        zip_uint32_t attributes = 0;
        if (zip_stat_index(zip, index, 0, &entry) != 0 ||
            zip_file_get_external_attributes(zip, index, 0, nullptr, &attributes) != 0) {
            throw InputError(where, std::string("the bundle is damaged: ") + zip_strerror(zip));
        }
        const std::string name = entry.name;
        const zip_uint32_t mode = attributes >> mode_shift;
        if (!stays_inside(name) || S_ISLNK(mode)) {
            throw InputError(
                where, fmt::format("\"{}\" is a link or lies outside the bundle's folder, so nothing was unpacked",
                                   on_one_line(name)));
        }
        if (entry.size > bytes_left) {
            throw InputError(where,
                             fmt::format("the bundle unpacks to more than the limit of {} GB", max_unpacked_gigabytes));
        }
        bytes_left -= entry.size;
        if (!name.ends_with('/')) {
            members.push_back({entry.index, name, entry.size, (mode & S_IXUSR) != 0});
        }
    }
    return members;
}

void extract(zip_t* zip, const Member& member, const fs::path& path, const Location& where) {
    std::error_code ignored;
    fs::create_directories(path.parent_path(), ignored);
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> from(zip_fopen_index(zip, member.index, 0), zip_fclose);
    std::ofstream to(path, std::ios::binary);
    std::array<char, 1U << 16U> chunk{};
    std::uint64_t written = 0;
    zip_int64_t size = -1;
    while (from && written <= member.bytes && (size = zip_fread(from.get(), chunk.data(), chunk.size())) > 0) {
        to.write(chunk.data(), size);
        written += size;
    }
    to.close();
    if (size != 0 || written != member.bytes) {
        throw InputError(where, fmt::format("the bundle is damaged at \"{}\"", on_one_line(member.name)));
    }
    if (!to) {
        throw InputError({path.string()}, "cannot write the file");
    }
    if (member.may_run) {
        fs::permissions(path, fs::perms::owner_exec, fs::perm_options::add, ignored);
    }
}

}  // namespace

void write_zip(const fs::path& path, const std::vector<ZipEntry>& entries) {
    std::error_code ignored;
    fs::create_directories(path.parent_path(), ignored);
    // libzip writes a new file beside it, and renames that.
    Zip zip = open_zip(path, ZIP_CREATE | ZIP_TRUNCATE);
    const auto fail = [&](const std::string& what) {
        throw InputError({what}, std::string("cannot write the bundle: ") + zip_strerror(zip.get()));
    };
    for (const ZipEntry& entry : entries) {
        zip_source_t* const source = zip_source_file(zip.get(), entry.source.c_str(), 0, -1);
        const zip_int64_t index =
            source != nullptr ? zip_file_add(zip.get(), entry.name.c_str(), source, ZIP_FL_ENC_GUESS) : -1;
        if (index < 0) {
            zip_source_free(source);
            fail(entry.source.string());
        }
        constexpr zip_uint32_t usual_level = 6;
        zip_set_file_compression(zip.get(), index, ZIP_CM_DEFLATE, usual_level);
        const zip_uint32_t mode = S_IFREG | (access(entry.source.c_str(), X_OK) == 0 ? 0755U : 0644U);
        zip_file_set_external_attributes(zip.get(), index, 0, ZIP_OPSYS_UNIX, mode << mode_shift);
    }
    if (zip_close(zip.get()) != 0) {
        fail(path.string());
    }
    std::ignore = zip.release();
}

bool stays_inside(std::string_view name) {
    return !name.empty() && !name.starts_with('/') && std::ranges::count(split(name, "/\\"), "..") == 0;
}

std::vector<std::string> unpack_zip(const fs::path& path, const fs::path& folder) {
    const Location where{path.string()};
    const Zip zip = open_zip(path, ZIP_RDONLY);
    const std::vector<Member> members = files_in(zip.get(), where);
    if (std::error_code ignored;
        fs::exists(folder, ignored) && !(fs::is_directory(folder, ignored) && fs::is_empty(folder, ignored))) {
        throw InputError({folder.string()}, "this is there already; name a new folder with --into");
    }
    std::vector<std::string> names;
    for (const Member& member : members) {
        extract(zip.get(), member, folder / member.name, where);
        names.push_back(member.name);
    }
    return names;
}

}  // namespace packlab::referee
