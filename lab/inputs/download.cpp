#include "lab/inputs/download.hpp"

#include <fmt/format.h>

#include "lab/system/launch.hpp"
#include "lab/system/scratch_folder.hpp"
#include "model/formats/files.hpp"

namespace packlab {
namespace {

/// Its last line.
std::string answer_of(const std::vector<std::string>& command, const outside::ScratchFolder& scratch) {
    using Ending = outside::Account::Ending;
    constexpr double most_seconds = 600;
    const outside::Account account = outside::launch({command, scratch.path(), scratch.path(), most_seconds, INT64_MAX})
                                         .value_or(outside::Account{Ending::signalled});
    if (account.ending == Ending::not_started) {
        throw std::runtime_error(fmt::format("cannot start {}; install it", command.front()));
    }
    if (account.ending != Ending::exited || account.code != 0) {
        throw std::runtime_error(fmt::format(
            "{}: {}", command.back(), account.ending == Ending::exited ? account.last_line() : "no answer came"));
    }
    return account.last_line();
}

bool has_hash(const std::filesystem::path& path, const DatasetFile& file, const outside::ScratchFolder& scratch) {
    // A name with a backslash puts one before the hash.
    return answer_of({"sha256sum", "--", path}, scratch).find(file.sha256 + " ") <= 1;
}

}  // namespace

int download(const Dataset& dataset, const std::string& address) {
    const outside::ScratchFolder scratch;
    const std::filesystem::path received = scratch.path() / "received";
    int count = 0;
    for (const DatasetFile& file : dataset.files) {
        const std::filesystem::path path = data_folder() / dataset.folder / file.name;
        if (std::error_code ignored; std::filesystem::exists(path, ignored)) {
            if (!has_hash(path, file, scratch)) {
                throw std::runtime_error(
                    fmt::format("{}: this is not the published file; remove it, and fetch again", path.string()));
            }
            continue;
        }
        const std::string url = address + (address.ends_with('/') ? "" : "/") + file.path;
        answer_of({"curl", "--fail", "--silent", "--show-error", "--location", "--globoff", "--retry", "2",
                   "--connect-timeout", "30", "--max-filesize", std::to_string(max_file_megabytes << 20U), "--output",
                   received, "--url", url},
                  scratch);
        if (!has_hash(received, file, scratch)) {
            throw std::runtime_error(
                fmt::format("{}: its SHA-256 hash is not that of the published file, so it was not kept", url));
        }
        write_text_file(path, read_file(received));
        ++count;
    }
    return count;
}

}  // namespace packlab
