#include "lab/cluster/slurm.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <cstdlib>

#include "lab/system/launch.hpp"
#include "model/formats/files.hpp"
#include "model/text.hpp"

namespace packlab::slurm {
namespace {

using Ending = outside::Account::Ending;

/// The user's defaults for squeue and scancel are filters, which would hide our jobs from them.
outside::Account ask(std::vector<std::string> command, const std::filesystem::path& folder, double seconds,
                     std::vector<std::string> unset = {}) {
    unset.insert(unset.end(), {"SQUEUE_", "SCANCEL_"});
    return outside::launch({std::move(command), folder, {}, seconds, INT64_MAX, std::move(unset)})
        .value_or(outside::Account{Ending::signalled});
}

/// The command, for the cluster that sbatch submits to.
std::vector<std::string> on_own_cluster(std::vector<std::string> command) {
    if (const char* const clusters = std::getenv("SBATCH_CLUSTERS")) {
        command.insert(command.begin() + 1, std::string("--clusters=") + clusters);
    }
    return command;
}

std::string output_of(const std::vector<std::string>& command, const std::filesystem::path& folder = ".",
                      const std::vector<std::string>& unset = {}) {
    const outside::Account account = ask(command, folder, 300, unset);
    if (account.ending == Ending::not_started) {
        throw InputError({"--slurm"}, fmt::format("cannot start {}; is this a machine from which jobs are submitted?",
                                                  command.front()));
    }
    if (account.ending != Ending::exited || account.code != 0) {
        throw std::runtime_error(
            fmt::format("{} failed: {}", command.front(),
                        account.ending == Ending::out_of_time ? "it gave no answer" : trimmed(account.output)));
    }
    return account.output;
}

/// The number at the start of each line that has one. Warnings have none.
std::vector<std::string> ids_in(std::string_view output) {
    std::vector<std::string> ids;
    for (const std::string_view line : split(output, "\n")) {
        if (const std::string_view id = line.substr(0, line.find_first_not_of("0123456789"));
            !id.empty() && std::ranges::count(ids, id) == 0) {
            ids.emplace_back(id);
        }
    }
    return ids;
}

std::optional<int> setting_in(std::string_view config, std::string_view name) {
    const std::size_t digits = config.find_first_not_of(" =", std::min(config.find(name), config.size()) + name.size());
    int value = 0;
    const bool is_number =
        digits != std::string_view::npos && std::from_chars(&config[digits], config.end(), value).ec == std::errc{};
    return is_number ? std::optional(value) : std::nullopt;
}

}  // namespace

std::optional<int> largest_array() {
    const std::string config = ask({"sh", "-c", "scontrol show config | grep -i array"}, ".", 20).output;
    const std::optional<int> size = setting_in(config, "MaxArraySize");
    if (!size) {
        return std::nullopt;
    }
    const int largest = std::min(*size - 1, setting_in(config, "max_array_tasks").value_or(*size));
    if (largest < 1) {
        throw InputError({"--slurm"}, "this cluster allows no job arrays; start each --shard as a job of its own");
    }
    return largest;
}

std::vector<std::string> jobs_named(const std::string& name) {
    return ids_in(output_of(on_own_cluster({"squeue", "--noheader", "--all", "--name=" + name, "--format=%F"})));
}

std::vector<std::string> submit(const std::vector<JobScript>& scripts, const std::filesystem::path& folder) {
    std::vector<std::string> ids;
    try {
        for (const JobScript& script : scripts) {
            write_text_file(folder / script.name, script.text);
            std::vector<std::string> command{"sbatch", "--parsable", script.name};
            command.insert(command.begin() + 1, script.flags.begin(), script.flags.end());
            if (&script == &scripts.back()) {
                command.insert(command.begin() + 1, fmt::format("--dependency=afterany:{}", fmt::join(ids, ":")));
            }
            const std::string answer = output_of(command, folder, script.unset);
            if (ids_in(answer).empty()) {
                throw std::runtime_error(fmt::format("sbatch named no job: {}", trimmed(answer)));
            }
            ids.push_back(ids_in(answer).back());
        }
    } catch (const std::exception&) {
        if (!ids.empty()) {
            ids.insert(ids.begin(), "scancel");
            ask(on_own_cluster(ids), folder, 60);
        }
        throw;
    }
    return ids;
}

}  // namespace packlab::slurm
