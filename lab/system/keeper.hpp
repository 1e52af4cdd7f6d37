#pragma once

// The keeper is a second `lab` process that stands between the lab and an outside solver. As a subreaper it stays
// the ancestor of everything that the solver starts, so it can measure and end the whole tree. It does so too when
// its standard input closes, which is how it learns that the lab was killed.

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace packlab::outside {

/// The first argument that makes `lab` a keeper.
inline constexpr std::string_view keeper_flag = "--keeper";

/// How the name of a scratch folder starts. A keeper removes no other.
inline constexpr std::string_view scratch_prefix = "packlab-run-";

struct Charge {
    std::vector<std::string> command;
    std::filesystem::path folder;   ///< Where it starts.
    std::filesystem::path scratch;  ///< The keeper removes it if the lab no longer can.
    double seconds = 0;
    std::int64_t bytes = 0;
    std::vector<std::string> unset;  ///< It does not inherit the variables whose names start so.
};

struct Account {
    enum class Ending { exited, signalled, out_of_time, out_of_memory, not_started };

    Ending ending = Ending::exited;
    int code = 0;  ///< The exit status, the signal, or the errno of a failed start.
    double wall_s = 0;
    double cpu_s = 0;
    std::int64_t peak_bytes = 0;
    std::string output;         ///< The end of standard output and standard error.
    double unwaited_cpu_s = 0;  ///< The part of `cpu_s` that the kernel adds to no ancestor's account.

    [[nodiscard]] std::string last_line() const;
};

/// The keeper's arguments, after the flag.
std::vector<std::string> arguments_for(const Charge& charge);

/// The keeper's `main`. It prints the account.
int keep(std::span<char*> arguments);

/// Nothing if the keeper was ended before it gave one.
std::optional<Account> read_account(const std::string& text);

}  // namespace packlab::outside
