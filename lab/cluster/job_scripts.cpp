#include "lab/cluster/job_scripts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "lab/outside/program.hpp"
#include "lab/store/hash.hpp"

namespace packlab {
namespace {

using outside::shell_word;

std::string script_head(const Submission& submission, const Request& request, std::string_view own_options) {
    std::string head = fmt::format("#!/bin/sh\n#SBATCH --job-name={}\n#SBATCH --nodes=1\n#SBATCH --ntasks=1\n{}",
                                   submission.job_name(), own_options);
    for (const Resource& resource : resources()) {
        if (const auto wanted = request.find(resource.key); wanted != request.end()) {
            head += fmt::format("#SBATCH {}{}\n", resource.option, wanted->second);
        }
    }
    return head + "set -eu\n";
}

std::string array_script(const Submission& submission, int before, int tasks) {
    const std::string options = fmt::format("#SBATCH --array=1-{}\n#SBATCH --output=task-%A-%a.log\n{}", tasks,
                                            submission.is_timed ? "#SBATCH --exclusive\n" : "");
    return script_head(submission, submission.request, options) +
           fmt::format(R"(shard=$((SLURM_ARRAY_TASK_ID + {}))
exec {} run {} --profile {}{} \
    --only {} --shard "$shard/{}" --db {}/"shard-$shard.db"
)",
                       before, shell_word(submission.program), shell_word(submission.experiment_file),
                       submission.profile,
                       submission.request.contains("cpus") ? " --jobs " + submission.request.at("cpus") : "",
                       shell_word(submission.run_list()), submission.tasks, shell_word(submission.folder()));
}

std::string merge_script(const Submission& submission) {
    Request request = submission.request;
    request.erase("cpus");
    request.erase("gpus");
    return script_head(submission, request, "#SBATCH --output=merge-%j.log\n") +
           fmt::format(R"(set -- {folder}/shard-*.db
[ -e "$1" ] || {{ echo "No task has stored anything." >&2; exit 1; }}
{lab} merge --replace --db {database} "$@"
rm "$@"
exec {lab} report --db {database} --out {out} --format {formats} -- {name}
)",
                       fmt::arg("folder", shell_word(submission.folder())),
                       fmt::arg("lab", shell_word(submission.program)),
                       fmt::arg("database", shell_word(submission.database)),
                       fmt::arg("out", shell_word(submission.report_folder)),
                       fmt::arg("formats", shell_word(submission.formats)),
                       fmt::arg("name", shell_word(submission.experiment)));
}

}  // namespace

std::string Submission::job_name() const {
    return "packlab-" + hash_of(database.string()).substr(0, 10);
}

std::vector<std::filesystem::path> Submission::shards() const {
    std::vector<std::filesystem::path> paths;
    std::error_code ignored;
    for (const std::filesystem::directory_entry& entry : std::filesystem::directory_iterator(folder(), ignored)) {
        if (entry.path().filename().string().starts_with("shard-") && entry.path().extension() == ".db") {
            paths.push_back(entry.path());
        }
    }
    std::ranges::sort(paths);
    return paths;
}

std::vector<JobScript> scripts_for(const Submission& submission, int largest_array) {
    std::vector<JobScript> scripts;
    for (int before = 0; before < submission.tasks; before += largest_array) {
        scripts.push_back({fmt::format("array-{}.sh", scripts.size() + 1),
                           array_script(submission, before, std::min(largest_array, submission.tasks - before))});
    }
    scripts.push_back({"merge.sh", merge_script(submission)});
    return scripts;
}

}  // namespace packlab
