#include "lab/runner/jobs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

namespace packlab {

std::vector<Job> jobs_of(const Plan& plan, const std::vector<PlannedRun>& runs, int cores) {
    std::vector<Job> jobs;
    std::size_t first_open = 0;  // The jobs from here on are of the same part, instance and seed.
    for (const PlannedRun& run : runs) {
        const Config& config = plan.configs[run.config];
        const bool is_timed = config.repeats > 0;
        const PlannedRun* const last = jobs.empty() ? nullptr : &jobs.back().runs.back();
        if (last == nullptr || (!is_timed && !plan.parts[run.part].is_pinned) ||
            std::tie(last->part, last->instance, last->seed) != std::tie(run.part, run.instance, run.seed)) {
            first_open = jobs.size();
        }
        const int width = is_timed ? 0 : threads_of(config);
        const bool needs_gpu = !is_timed && config.engine->uses_gpu(config.parameters);
        auto job = std::find_if(jobs.begin() + static_cast<std::ptrdiff_t>(first_open), jobs.end(),
                                [&](const Job& open) { return open.width == width && open.needs_gpu == needs_gpu; });
        if (job == jobs.end()) {
            const int side_by_side = is_timed || needs_gpu ? 1 : std::max(1, cores / width);
            job = jobs.insert(job,
                              {{}, {{}, plan.instances[run.instance].items, run.part, side_by_side}, width, needs_gpu});
        }
        job->runs.push_back(run);
        job->workload.configs.push_back(run.config);
    }
    std::ranges::stable_sort(jobs, std::greater{}, [](const Job& job) { return job.workload.side_by_side; });
    return jobs;
}

std::string name_of(const Plan& plan, const Job& job) {
    const PlannedRun& run = job.runs.front();
    const Config& config = plan.configs[run.config];
    if (config.repeats > 0) {
        return "timed";
    }
    if (job.needs_gpu) {
        const char* const devices = std::getenv("CUDA_VISIBLE_DEVICES");
        return fmt::format("gpu {}", devices != nullptr ? devices : "");
    }
    return fmt::format("{} {} {} {} {}", plan.name, plan.instances[run.instance].hash, run.seed, job.width,
                       plan.parts[run.part].is_pinned ? "" : config.label);
}

}  // namespace packlab
