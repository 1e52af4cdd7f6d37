#include "lab/runner/trial.hpp"

#include <ctime>

#include "model/verifier/verifier.hpp"

namespace packlab {
namespace {

double own_cpu_seconds() {
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

/// Of this thread's OpenMP team, which keeps its members from one region to the next. The process's clock would
/// count the runs beside this one too.
double team_cpu_seconds(int threads) {
    if (threads == 1) {
        return own_cpu_seconds();
    }
    double seconds = 0;
#pragma omp parallel num_threads(threads) reduction(+ : seconds)
    seconds += own_cpu_seconds();
    return seconds;
}

Outcome solve(const Solver& solver, const Task& task, const Budget& budget) {
    const double cpu_before = team_cpu_seconds(task.threads);
    Effort effort(budget);
    Packing packing = solver.solve(task, effort);
    const Timing timing{effort.seconds(), team_cpu_seconds(task.threads) - cpu_before};
    if (const auto fault = find_fault(task.instance, packing)) {
        return {Status::invalid, *fault, task.threads, {}, effort.evaluations(), {}, {timing}};
    }
    const bool is_cut_short = effort.evaluations() == 0 && budget.seconds;
    return {Status::ok,
            "",
            task.threads,
            std::move(packing),
            effort.evaluations(),
            effort.improvements(),
            {timing},
            is_cut_short ? std::optional(effort.clock_readings()) : std::nullopt};
}

}  // namespace

const std::vector<std::string>& status_names() {
    static const std::vector<std::string> names{"ok",      "invalid",     "timeout", "memory",
                                                "crashed", "unsupported", "skipped"};
    return names;
}

std::string_view name_of(Status status) {
    return status_names()[static_cast<std::size_t>(status)];
}

bool is_failure(Status status) {
    return status != Status::ok && status != Status::unsupported && status != Status::skipped;
}

Outcome run_trial(const Solver& solver, Task task, const Budget& budget) {
    task.threads = threads_used(solver, task.parameters, task.threads);
    if (const Refusal reason = unavailability_of(solver, task.parameters)) {
        return {Status::skipped, *reason, task.threads};
    }
    if (const Refusal reason = refusal_of(solver, task.instance)) {
        return {Status::unsupported, *reason, task.threads};
    }
    try {
        return solve(solver, task, budget);
    } catch (const std::bad_alloc&) {
        return {Status::memory, "out of memory", task.threads};
    } catch (const std::exception& error) {
        return {Status::crashed, error.what(), task.threads};
    }
}

}  // namespace packlab
