#include "lab/inputs/download.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include "lab/system/launch.hpp"
#include "lab/system/scratch_folder.hpp"
#include "model/formats/files.hpp"

namespace packlab {
namespace {

using Ending = outside::Account::Ending;

/// In the user's own folder, from which a relative CURL_CA_BUNDLE starts.
outside::Account account_of(const std::vector<std::string>& command, const outside::ScratchFolder& scratch) {
    constexpr double most_seconds = 600;
    outside::Account account = outside::launch({command, ".", scratch.path(), most_seconds, INT64_MAX})
                                   .value_or(outside::Account{Ending::signalled});
    if (account.ending == Ending::not_started) {
        throw std::runtime_error(fmt::format("cannot start {}; install it", command.front()));
    }
    return account;
}

bool has_succeeded(const outside::Account& account) {
    return account.ending == Ending::exited && account.code == 0;
}

std::string complaint_of(const outside::Account& account) {
    return account.ending == Ending::exited ? account.last_line() : "no answer came";
}

bool has_hash(const std::filesystem::path& path, const DatasetFile& file, const outside::ScratchFolder& scratch) {
    const outside::Account account = account_of({"sha256sum", "--", path}, scratch);
    if (!has_succeeded(account)) {
        throw std::runtime_error(fmt::format("{}: {}", path.string(), complaint_of(account)));
    }
    // A name with a backslash puts one before the hash.
    return account.last_line().find(file.sha256 + " ") <= 1;
}

void receive(const std::string& url, const std::filesystem::path& path, const outside::ScratchFolder& scratch) {
    // curl's own --retry covers time-outs and servers' errors, but not a transfer that breaks off.
    constexpr std::array broken_off{16, 18, 52, 55, 56, 92};
    constexpr int bad_certificate = 60;
    constexpr int bad_authorities = 77;
    constexpr int most_tries = 3;
    // -q must come first to keep a .curlrc out. Under 100 bytes a second for 15 s is a stall.
    const std::vector<std::string> command{"curl",
                                           "-q",
                                           "--fail",
                                           "--silent",
                                           "--show-error",
                                           "--location",
                                           "--globoff",
                                           "--retry",
                                           "2",
                                           "--connect-timeout",
                                           "30",
                                           "--speed-limit",
                                           "100",
                                           "--speed-time",
                                           "15",
                                           "--max-filesize",
                                           std::to_string(max_file_megabytes << 20U),
                                           "--output",
                                           path,
                                           "--url",
                                           url};
    for (int tries = 1;; ++tries) {
        const outside::Account account = account_of(command, scratch);
        const int code = account.ending == Ending::exited ? account.code : -1;
        if (code == 0) {
            return;
        }
        if (code == bad_certificate || code == bad_authorities) {
            throw std::runtime_error(fmt::format(
                "{}: {}; install ca-certificates, or name the file of your own authority in CURL_CA_BUNDLE", url,
                code == bad_certificate ? "the server's certificate cannot be verified"
                                        : "the file of trusted certificates cannot be read"));
        }
        if (tries == most_tries || std::ranges::count(broken_off, code) == 0) {
            throw std::runtime_error(fmt::format("{}: {}", url, complaint_of(account)));
        }
    }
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
        receive(url, received, scratch);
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
