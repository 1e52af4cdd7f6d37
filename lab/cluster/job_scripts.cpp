#include "lab/cluster/job_scripts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "lab/store/merge.hpp"
#include "lab/system/hash.hpp"
#include "lab/system/shell.hpp"
#include "model/text.hpp"

namespace packlab {
namespace {

/// Up to its first command. `log` is the name of its output, with Slurm's %A, %a or %j.
JobScript script_head(const Submission& submission, const Request& request, const std::string& log,
                      std::string_view own_options) {
    JobScript script{.text = fmt::format("#!/bin/sh\n#SBATCH --job-name={}\n#SBATCH --nodes=1\n#SBATCH --ntasks=1\n"
                                         "#SBATCH --output={}\n{}",
                                         submission.job_name(), log, own_options),
                     .unset = {"SBATCH_JOB_NAME", "SBATCH_ARRAY_INX", "SBATCH_OUTPUT", "SBATCH_ERROR", "SBATCH_WAIT="}};
    for (const Resource& resource : resources()) {
        if (const auto wanted = request.find(resource.key); wanted != request.end() && *resource.option != '\0') {
            script.text += fmt::format("#SBATCH {}{}\n", resource.option, wanted->second);
            for (const std::string_view variable : split(resource.variables, " ")) {
                script.unset.emplace_back(variable);
            }
        }
    }
    script.text += "set -eu\n";
    // Slurm reads the log's whole path as a pattern: % starts a placeholder, and a backslash cannot be kept at all.
    const std::string folder = submission.folder().string();
    if (folder.find('\\') != std::string::npos) {
        script.flags.emplace_back("--output=/dev/null");
        const std::string own_log =
            replaced(replaced(log, "%A-%a", "$SLURM_ARRAY_JOB_ID-$SLURM_ARRAY_TASK_ID"), "%j", "$SLURM_JOB_ID");
        script.text += fmt::format("exec >{}/\"{}\" 2>&1\n", shell_word(folder), own_log);
    } else if (folder.find('%') != std::string::npos) {
        script.flags.push_back(fmt::format("--output={}/{}", replaced(folder, "%", "%%"), log));
    }
    return script;
}

JobScript array_script(const Submission& submission, int before, int tasks) {
    JobScript script =
        script_head(submission, submission.request, "task-%A-%a.log",
                    fmt::format("#SBATCH --array=1-{}\n{}", tasks, submission.is_timed ? "#SBATCH --exclusive\n" : ""));
    if (submission.is_timed) {
        script.unset.insert(script.unset.end(), {"SBATCH_EXCLUSIVE", "SBATCH_OVERCOMMIT"});
    }
    script.text +=
        fmt::format(R"(shard=$((SLURM_ARRAY_TASK_ID + {}))
exec {} run {} --profile {}{} \
    --only {} --shard "$shard/{}" --db {}/"shard-$shard.db"
)",
                    before, shell_word(submission.program), shell_word(submission.experiment_file), submission.profile,
                    submission.request.contains("cpus") ? " --jobs " + submission.request.at("cpus") : "",
                    shell_word(submission.run_list()), submission.tasks, shell_word(submission.folder()));
    return script;
}

/// Some sites refuse a job without a GPU in a partition that has them, so it asks for one unless it has another place.
Request request_to_merge(Request request) {
    request.erase("cpus");
    if (request.contains("merge_partition")) {
        request["partition"] = request["merge_partition"];
        request.erase("gpus");
    } else if (request.contains("gpus")) {
        std::string& gpus = request["gpus"];
        gpus = gpus.substr(0, gpus.find(':') + 1) + "1";
    }
    return request;
}

/// It reports on what there is, and then fails if runs are missing.
JobScript merge_script(const Submission& submission) {
    JobScript script = script_head(submission, request_to_merge(submission.request), "merge-%j.log", "");
    script.name = "merge.sh";
    if (submission.request.contains("merge_partition")) {
        script.unset.insert(script.unset.end(), {"SBATCH_GRES=", "SBATCH_GPUS"});
    }
    script.text += fmt::format(
        R"(set -- {folder}/shard-*.db
[ -e "$1" ] || {{ echo "No task has stored anything." >&2; exit 1; }}
status=0
{lab} merge --replace --complete --db {database} "$@" || status=$?
# With {incomplete}, the shards are merged, but runs are missing.
[ "$status" = 0 ] || [ "$status" = {incomplete} ] || exit "$status"
rm "$@"
{lab} report --db {database} --out {out} --format {formats} -- {name}
exit "$status"
)",
        fmt::arg("incomplete", exit_incomplete), fmt::arg("folder", shell_word(submission.folder())),
        fmt::arg("lab", shell_word(submission.program)), fmt::arg("database", shell_word(submission.database)),
        fmt::arg("out", shell_word(submission.report_folder)), fmt::arg("formats", shell_word(submission.formats)),
        fmt::arg("name", shell_word(submission.experiment)));
    return script;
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
        scripts.push_back(array_script(submission, before, std::min(largest_array, submission.tasks - before)));
        scripts.back().name = fmt::format("array-{}.sh", scripts.size());
    }
    scripts.push_back(merge_script(submission));
    return scripts;
}

}  // namespace packlab
