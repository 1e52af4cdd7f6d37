#include "lab/cli/submit.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sys/file.h>

#include <iostream>

#include "lab/cli/backlog.hpp"
#include "lab/cli/dry_run.hpp"
#include "lab/cluster/shards.hpp"
#include "lab/cluster/slurm.hpp"
#include "lab/inputs/limits.hpp"
#include "lab/runner/jobs.hpp"
#include "lab/system/descriptor.hpp"
#include "lab/system/shell.hpp"
#include "model/formats/files.hpp"
#include "model/text.hpp"

namespace packlab::cli {
namespace {

Submission submission_for(const Plan& plan, const std::filesystem::path& file, const RunArguments& arguments) {
    namespace fs = std::filesystem;
    const ReportArguments& report = arguments.report;
    Submission submission{fs::canonical("/proc/self/exe"),
                          fs::absolute(file),
                          plan.name,
                          plan.profile,
                          fs::weakly_canonical(fs::absolute(report.database)),
                          fs::absolute(report.folder),
                          report.format,
                          request_of(plan)};
    submission.tasks =
        static_cast<int>(whole_within("the number of tasks", 1, most_shards, *arguments.slurm, {"--slurm"}));
    if (arguments.jobs) {
        add_to_request(submission.request, "cpus", *arguments.jobs, {"--jobs"});
    }
    for (const auto& [key, text] : arguments.resources) {
        add_to_request(submission.request, key, text, {"--" + replaced(key, "_", "-")});
    }
    return submission;
}

/// Keeps out a second submission from this machine until the first is in the queue.
Descriptor lock_folder(const std::filesystem::path& folder) {
    write_text_file(folder / ".gitignore", "*\n");
    Descriptor lock(open(folder.c_str(), O_RDONLY | O_CLOEXEC));
    TEMP_FAILURE_RETRY(flock(lock.number(), LOCK_EX));
    return lock;
}

void refuse_while_queued(const Submission& submission) {
    std::vector<std::string> commands;
    for (const slurm::Jobs& jobs : slurm::jobs_named(submission.job_name())) {
        commands.push_back(fmt::format("{}", fmt::join(jobs.cancel_command(), " ")));
    }
    if (!commands.empty()) {
        throw InputError(
            {submission.database.string()},
            fmt::format(
                "Slurm still has jobs for this database; wait for them, end them with `{}`, or name another with --db",
                fmt::join(commands, "; ")));
    }
}

/// What an earlier submission's last job did not get to.
void merge_leftovers(const Submission& submission) {
    const std::vector<std::filesystem::path> shards = submission.shards();
    if (!shards.empty()) {
        merge({{shards.begin(), shards.end()}, submission.database, true});
    }
    for (const std::filesystem::path& shard : shards) {
        std::filesystem::remove(shard);
    }
}

void fit_to_runs(Submission& submission, const Plan& plan, const std::vector<PlannedRun>& runs) {
    int threads = 1;
    for (const PlannedRun& run : runs) {
        const Config& config = plan.configs[run.config];
        threads = std::max(threads, threads_of(config));
        submission.is_timed = submission.is_timed || config.repeats > 0;
    }
    // A task with timed runs has its whole node.
    if (!submission.is_timed) {
        submission.request.try_emplace("cpus", std::to_string(threads));
    }
    submission.tasks = std::min(submission.tasks, static_cast<int>(count_divisible(plan, runs)));
}

void print_scripts(const Submission& submission, const std::vector<JobScript>& scripts) {
    for (const JobScript& script : scripts) {
        std::vector<std::string> words = script.flags;
        words.push_back(script.name);
        std::cout << fmt::format("# sbatch {}{}\n{}\n",
                                 &script == &scripts.back() ? "--dependency=afterany:ARRAYS " : "", shell_text(words),
                                 script.text);
    }
    if (!submission.shards().empty()) {
        std::cerr << fmt::format("The shards in {} are not counted; a submission merges them first.\n",
                                 submission.folder().string());
    }
}

}  // namespace

Request request_of(const Plan& plan) {
    return plan.slurm ? request_in(*plan.slurm) : Request{};
}

bool submit_to_slurm(const Plan& plan, const std::filesystem::path& file, const RunArguments& arguments) {
    Submission submission = submission_for(plan, file, arguments);
    Descriptor lock;
    if (!arguments.is_dry) {
        // Asked first, too, so that nothing is written where there is no Slurm.
        refuse_while_queued(submission);
        lock = lock_folder(submission.folder());
        refuse_while_queued(submission);
        merge_leftovers(submission);
    }
    const Backlog backlog = read_backlog(
        plan, plan.runs, arguments, submission.request.contains("gpus") ? Venue::elsewhere_with_gpu : Venue::elsewhere);
    if (backlog.runs.empty()) {
        return false;
    }
    std::cerr << state_of(plan, backlog);
    fit_to_runs(submission, plan, backlog.runs);
    const std::optional<int> largest_array = slurm::largest_array();
    if (!largest_array) {
        std::cerr << fmt::format("scontrol did not say how large an array may be; taking {} tasks.\n",
                                 slurm::usual_largest_array);
    }
    const std::vector<JobScript> scripts = scripts_for(submission, largest_array.value_or(slurm::usual_largest_array));
    if (arguments.is_dry) {
        print_scripts(submission, scripts);
        return true;
    }
    write_text_file(submission.run_list(), run_list(plan, backlog.runs));
    const auto [cluster, ids] = slurm::submit(scripts, submission.folder());
    std::cout << fmt::format("Submitted {} as job {}{}; job {} then merges and reports. Logs: {}\n",
                             counted(submission.tasks, "task"), fmt::join(ids.begin(), ids.end() - 1, ", "),
                             cluster.empty() ? "" : " on " + cluster, ids.back(), submission.folder().string());
    return true;
}

}  // namespace packlab::cli
