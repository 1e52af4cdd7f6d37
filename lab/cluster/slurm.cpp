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

/// The number at the start of each line that has one; warnings have none. squeue names a cluster above its jobs, and
/// sbatch after the id.
std::vector<Jobs> jobs_in(std::string_view output) {
    constexpr std::string_view heading = "CLUSTER: ";
    std::vector<Jobs> all;
    std::string_view cluster;
    for (const std::string_view line : split(output, "\n")) {
        const std::string_view id = line.substr(0, line.find_first_not_of("0123456789"));
        if (line.starts_with(heading) || (!id.empty() && line.substr(id.size()).starts_with(';'))) {
            cluster = trimmed(line.substr(id.empty() ? heading.size() : id.size() + 1));
        }
        if (id.empty()) {
            continue;
        }
        if (all.empty() || all.back().cluster != cluster) {
            all.push_back({std::string(cluster)});
        }
        if (std::ranges::count(all.back().ids, id) == 0) {
            all.back().ids.emplace_back(id);
        }
    }
    return all;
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

std::vector<std::string> Jobs::cancel_command() const {
    std::vector<std::string> command{"scancel"};
    if (!cluster.empty()) {
        command.push_back("--clusters=" + cluster);
    }
    command.insert(command.end(), ids.begin(), ids.end());
    return command;
}

std::vector<Jobs> jobs_named(const std::string& name) {
    std::vector<std::string> command{"squeue", "--noheader", "--all", "--name=" + name, "--format=%F"};
    const char* const clusters = std::getenv("SBATCH_CLUSTERS");
    if (clusters == nullptr) {
        return jobs_in(output_of(command));
    }
    // One by one, since not every release names the cluster when there is no header.
    std::vector<Jobs> all;
    command.emplace(command.begin() + 1);
    for (const std::string_view cluster : split(clusters, ",")) {
        command[1] = fmt::format("--clusters={}", cluster);
        for (Jobs& jobs : jobs_in(output_of(command))) {
            jobs.cluster = jobs.cluster.empty() ? cluster : jobs.cluster;
            all.push_back(std::move(jobs));
        }
    }
    return all;
}

Jobs submit(const std::vector<JobScript>& scripts, const std::filesystem::path& folder) {
    const char* const clusters = std::getenv("SBATCH_CLUSTERS");
    Jobs jobs;
    try {
        for (const JobScript& script : scripts) {
            write_text_file(folder / script.name, script.text);
            std::vector<std::string> command{"sbatch", "--parsable", script.name};
            command.insert(command.begin() + 1, script.flags.begin(), script.flags.end());
            if (&script == &scripts.back()) {
                command.insert(command.begin() + 1, fmt::format("--dependency=afterany:{}", fmt::join(jobs.ids, ":")));
            }
            // Only where the user names clusters: the flag needs Slurm's accounting, which a single one may lack.
            if (clusters != nullptr && !jobs.cluster.empty()) {
                command.insert(command.begin() + 1, "--clusters=" + jobs.cluster);
            }
            const std::string answer = output_of(command, folder, script.unset);
            const std::vector<Jobs> named = jobs_in(answer);
            if (named.empty()) {
                throw std::runtime_error(fmt::format("sbatch named no job: {}", trimmed(answer)));
            }
            jobs.ids.push_back(named.back().ids.back());
            if (clusters != nullptr && jobs.cluster.empty()) {
                jobs.cluster = named.back().cluster.empty() ? clusters : named.back().cluster;
            }
        }
    } catch (const std::exception&) {
        if (!jobs.ids.empty()) {
            ask(jobs.cancel_command(), folder, 60);
        }
        throw;
    }
    return jobs;
}

}  // namespace packlab::slurm
