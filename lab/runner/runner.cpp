#include "lab/runner/runner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <future>
#include <span>

#include "lab/machine.hpp"

namespace packlab {
namespace {

/// Long enough to start threads or a device and to fill the caches, without paying for a whole long run.
constexpr double warm_up_seconds = 0.25;

/// One untimed run, or the timed runs of one instance and seed.
struct Job {
    std::span<const PlannedRun> runs;
    Workload workload;
};

int threads_offered(const Config& config) {
    return config.threads.value_or(config.repeats > 0 ? core_count() : 1);
}

std::vector<Job> jobs_of(const Plan& plan, std::span<const PlannedRun> runs, int cores) {
    std::vector<Job> jobs;
    while (!runs.empty()) {
        const PlannedRun& first = runs.front();
        const Config& config = plan.configs[first.config];
        const auto end = std::find_if(runs.begin() + 1, runs.end(), [&](const PlannedRun& run) {
            return config.repeats == 0 || run.part != first.part || run.instance != first.instance ||
                   run.seed != first.seed;
        });
        Job job{{runs.begin(), end}, {{}, plan.instances[first.instance].items, first.part}};
        std::ranges::transform(job.runs, std::back_inserter(job.workload.configs), &PlannedRun::config);
        if (config.repeats == 0) {
            job.workload.side_by_side =
                std::max(1, cores / threads_used(*config.solver, config.parameters, threads_offered(config)));
        }
        jobs.push_back(job);
        runs = {end, runs.end()};
    }
    std::ranges::stable_sort(jobs, std::greater{}, [](const Job& job) { return job.workload.side_by_side; });
    return jobs;
}

/// Adds a repeat to the run so far. The first repeat's packing is the run's.
void add_repeat(Outcome& run, Outcome repeat, const Budget& budget) {
    if (run.timings.empty() || repeat.status != Status::ok) {
        run = std::move(repeat);
    } else if (!budget.seconds && repeat.packing != run.packing) {
        run = {Status::invalid, "two repeats gave different packings", run.threads};
    } else {
        run.timings.push_back(repeat.timings.front());
    }
}

class Runner {
public:
    Runner(const Plan& plan, Progress& progress, const RunSink& sink) : plan_(plan), progress_(progress), sink_(sink) {}

    void run(std::span<const Job> jobs, int workers) {
        std::atomic<std::size_t> next = 0;
        const auto work = [&] {
            try {
                for (std::size_t index = next++; index < jobs.size(); index = next++) {
                    run(jobs[index]);
                }
            } catch (...) {
                next = jobs.size();
                throw;
            }
        };
        std::vector<std::future<void>> helpers;
        while (helpers.size() + 1 < std::min<std::size_t>(workers, jobs.size())) {
            helpers.push_back(std::async(std::launch::async, work));
        }
        work();
        for (std::future<void>& helper : helpers) {
            helper.get();
        }
    }

private:
    using Clock = std::chrono::steady_clock;

    static double seconds_since(Clock::time_point start) {
        return std::chrono::duration<double>(Clock::now() - start).count();
    }

    [[nodiscard]] Outcome trial(const PlannedRun& run, const Instance& instance, const Budget& budget) const {
        const Config& config = plan_.configs[run.config];
        return run_trial(*config.solver,
                         {instance, config.parameters, static_cast<std::uint64_t>(run.seed), threads_offered(config)},
                         budget);
    }

    void run(const Job& job) {
        const Clock::time_point start = Clock::now();
        const PlannedRun& first = job.runs.front();
        const Config& config = plan_.configs[first.config];
        const auto built = plan_.instances[first.instance].built();
        const Instance& instance = built->instance;
        if (config.repeats > 0) {
            progress_.start(instance.name);
            run_timed(job, instance);
        } else {
            progress_.start(config.label + " on " + instance.name);
            finish(first, instance, trial(first, instance, config.budget));
            progress_.finish_work(job.workload, {seconds_since(start)});
        }
    }

    void run_timed(const Job& job, const Instance& instance) {
        for (const PlannedRun& run : job.runs) {
            const Budget& budget = plan_.configs[run.config].budget;
            std::ignore =
                trial(run, instance,
                      {budget.evaluations, std::min(warm_up_seconds, budget.seconds.value_or(warm_up_seconds))});
        }
        const Clock::time_point start = Clock::now();
        const Part& part = plan_.parts[job.workload.part];
        std::vector<Outcome> outcomes(job.runs.size());
        std::vector<double> seconds(job.runs.size());
        for (int round = 0; round < plan_.configs[job.runs.front().config].repeats; ++round) {
            if (round >= fewest_repeats && seconds_since(start) >= part.enough_seconds) {
                break;
            }
            for (std::size_t turn = 0; turn < outcomes.size(); ++turn) {
                // Forth and back, so that a drift in the machine's speed, or a neighbour's leftovers, favours none.
                const std::size_t index = round % 2 == 0 ? turn : outcomes.size() - 1 - turn;
                const Budget& budget = plan_.configs[job.runs[index].config].budget;
                if (outcomes[index].status == Status::ok && seconds[index] <= part.once_above_seconds) {
                    const Clock::time_point trial_start = Clock::now();
                    add_repeat(outcomes[index], trial(job.runs[index], instance, budget), budget);
                    seconds[index] = seconds_since(trial_start);
                }
            }
        }
        progress_.finish_work(job.workload, seconds);
        for (std::size_t index = 0; index < outcomes.size(); ++index) {
            finish(job.runs[index], instance, outcomes[index]);
        }
    }

    void finish(const PlannedRun& run, const Instance& instance, const Outcome& outcome) {
        sink_(run, instance, outcome);
        progress_.finish_run();
        if (is_failure(outcome.status)) {
            progress_.say(fmt::format("{} on {}, seed {}: {}: {}", plan_.configs[run.config].label, instance.name,
                                      run.seed, name_of(outcome.status), outcome.reason));
        }
    }

    const Plan& plan_;
    Progress& progress_;
    const RunSink& sink_;
};

}  // namespace

void run_all(const Plan& plan, const std::vector<PlannedRun>& runs, int jobs, Display display, const RunSink& sink) {
    const std::vector<Job> all = jobs_of(plan, runs, jobs);
    Forecast forecast(plan);
    for (const Job& job : all) {
        forecast.expect(job.workload);
    }
    Progress progress(display, std::ssize(runs), std::move(forecast));
    Runner runner(plan, progress, sink);
    for (auto begin = all.begin(); begin != all.end();) {
        const int workers = begin->workload.side_by_side;
        const auto end =
            std::find_if(begin, all.end(), [&](const Job& job) { return job.workload.side_by_side != workers; });
        runner.run({begin, end}, workers);
        begin = end;
    }
}

}  // namespace packlab
