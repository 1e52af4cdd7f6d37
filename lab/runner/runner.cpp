#include "lab/runner/runner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <future>
#include <mutex>
#include <set>
#include <span>

#include "lab/runner/interruption.hpp"
#include "lab/runner/jobs.hpp"
#include "lab/runner/timing.hpp"
#include "lab/system/hash.hpp"
#include "lab/system/pin.hpp"

namespace packlab {
namespace {

class Runner {
public:
    Runner(const Plan& plan, Progress& progress, const RunSink& sink, Sharing* sharing)
        : plan_(plan), progress_(progress), sink_(sink), sharing_(sharing) {}

    /// Returns the jobs that another program had, unless it `waits` for them.
    std::vector<Job> run(std::span<const Job> jobs, int workers, bool waits) {
        std::atomic<std::size_t> next = 0;
        const auto work = [&](int worker) {
            std::vector<Job> passed_over;
            try {
                for (std::size_t index = next++; index < jobs.size(); index = next++) {
                    if (!run_claimed(jobs[index], worker, waits)) {
                        passed_over.push_back(jobs[index]);
                    }
                }
                if (worker == 0) {
                    finish_timed();
                }
            } catch (...) {
                next = jobs.size();
                throw;
            }
            return passed_over;
        };
        std::vector<std::future<std::vector<Job>>> helpers;
        for (int worker = 1; worker < workers && worker < std::ssize(jobs); ++worker) {
            helpers.push_back(std::async(std::launch::async, work, worker));
        }
        std::vector<Job> passed_over = work(0);
        for (auto& helper : helpers) {
            std::ranges::move(helper.get(), std::back_inserter(passed_over));
        }
        return passed_over;
    }

private:
    using Clock = std::chrono::steady_clock;

    static double seconds_since(Clock::time_point start) {
        return std::chrono::duration<double>(Clock::now() - start).count();
    }

    /// A timed run has none, since its time must be that of one whole run.
    [[nodiscard]] std::filesystem::path checkpoint_of(const PlannedRun& run) const {
        const Config& config = plan_.configs[run.config];
        if (config.repeats > 0 || plan_.checkpoints.empty()) {
            return {};
        }
        return plan_.checkpoints / (hash_of(fmt::format("{} {} {} {}", plan_.name, plan_.instances[run.instance].hash,
                                                        identity_of(config), run.seed)) +
                                    ".json");
    }

    [[nodiscard]] Outcome trial(const PlannedRun& run, const Instance& instance, const Budget& budget,
                                int first_core = 0) const {
        const Config& config = plan_.configs[run.config];
        const Task task{instance, config.parameters, static_cast<std::uint64_t>(run.seed), threads_of(config)};
        std::optional<Pin> pin;
        if (plan_.parts[run.part].is_pinned) {
            pin.emplace(first_core, task.threads);
        }
        Outcome outcome = config.engine->run(task, budget, checkpoint_of(run));
        Interruption::hold_if_signalled();
        return outcome;
    }

    bool run_claimed(const Job& job, int worker, bool waits) {
        const bool is_timed = job.width == 0;
        if (!is_timed && worker == 0) {
            finish_timed();
        }
        const std::string name = sharing_ != nullptr ? name_of(plan_, job) : "";
        Job left = job;
        if (sharing_ != nullptr) {
            // Timed jobs share a name, which is held until all that have started are finished.
            if (!(is_timed && timed_claim_) && !sharing_->claim(name, waits)) {
                return false;
            }
            std::erase_if(left.runs, [&](const PlannedRun& run) { return sharing_->is_done(run); });
        }
        for (std::size_t done = left.runs.size(); done < job.runs.size(); ++done) {
            progress_.finish_run();
        }
        if (left.runs.empty()) {
            finish_work(left, {});
        } else if (is_timed) {
            start_timed(left);
        } else {
            finish_work(left, run_in_turn(left, plan_.instances[left.runs.front().instance].built()->instance, worker));
        }
        if (is_timed) {
            timed_claim_ = name;
            if (!timer_.has_room()) {
                finish_timed();
            }
        } else if (sharing_ != nullptr) {
            sharing_->release(name);
        }
        return true;
    }

    void finish_work(const Job& job, std::vector<double> seconds) {
        // Times say nothing to the forecast if it cannot tell whose they are.
        seconds.resize(seconds.size() == job.workload.configs.size() ? seconds.size() : 0);
        progress_.finish_work(job.workload, seconds);
    }

    std::vector<double> run_in_turn(const Job& job, const Instance& instance, int worker) {
        std::vector<double> seconds;
        for (const PlannedRun& run : job.runs) {
            const Clock::time_point start = Clock::now();
            const Config& config = plan_.configs[run.config];
            progress_.start(config.label + " on " + instance.name);
            finish(run, instance, trial(run, instance, config.budget, worker * job.width));
            seconds.push_back(seconds_since(start));
        }
        return seconds;
    }

    void start_timed(const Job& job) {
        const std::shared_ptr<const BuiltInstance> built = plan_.instances[job.runs.front().instance].built();
        progress_.start(built->instance.name);
        timer_.start(
            job.runs,
            [this, built](const PlannedRun& run, const Budget& budget) { return trial(run, built->instance, budget); },
            [this, built, job](const std::vector<Timer::Timed>& all) {
                std::vector<double> seconds;
                for (const auto& [outcome, of_repeat] : all) {
                    finish(job.runs[seconds.size()], built->instance, outcome);
                    seconds.push_back(of_repeat);
                }
                finish_work(job, seconds);
            });
    }

    void finish_timed() {
        timer_.finish();
        if (timed_claim_ && sharing_ != nullptr) {
            sharing_->release(*timed_claim_);
        }
        timed_claim_.reset();
    }

    void tell_of_edit(const Config& config, const Outcome& outcome) {
        if (outcome.program && outcome.program != config.engine->program()->version) {
            const std::scoped_lock lock(mutex_);
            if (edited_.insert(config.solver().name).second) {
                progress_.say(
                    fmt::format("Warning: the files of {} have changed while the experiment runs. The report shows "
                                "only the runs of the "
                                "latest version, and the same command does the others again.",
                                config.solver().name));
            }
        }
    }

    void finish(const PlannedRun& run, const Instance& instance, const Outcome& outcome) {
        sink_(run, instance, outcome);
        progress_.finish_run();
        tell_of_edit(plan_.configs[run.config], outcome);
        if (is_failure(outcome.status)) {
            progress_.say(fmt::format("{} on {}, seed {}: {}: {}", plan_.configs[run.config].label, instance.name,
                                      run.seed, name_of(outcome.status), outcome.reason));
        }
    }

    const Plan& plan_;
    Progress& progress_;
    const RunSink& sink_;
    Sharing* sharing_;
    Timer timer_{plan_};  ///< Timed jobs go one at a time, so only worker 0 has any.
    std::optional<std::string> timed_claim_;
    std::mutex mutex_;
    std::set<std::string> edited_;  ///< The outside solvers whose edit has been told.
};

}  // namespace

void run_all(const Plan& plan, const std::vector<PlannedRun>& runs, int jobs, Display display, const RunSink& sink,
             Sharing* sharing) {
    const std::vector<Job> all = jobs_of(plan, runs, jobs);
    Forecast forecast(plan);
    for (const Job& job : all) {
        forecast.expect(job.workload);
    }
    Progress progress(display, std::ssize(runs), std::move(forecast));
    Runner runner(plan, progress, sink, sharing);
    for (auto begin = all.begin(); begin != all.end();) {
        const int workers = begin->workload.side_by_side;
        const auto end =
            std::find_if(begin, all.end(), [&](const Job& job) { return job.workload.side_by_side != workers; });
        runner.run(runner.run({begin, end}, workers, false), workers, true);
        begin = end;
    }
}

}  // namespace packlab
