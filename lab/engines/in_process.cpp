#include "lab/engines/in_process.hpp"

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

Outcome solve_and_verify(const Solver& solver, const Task& task, const Budget& budget, Observer* observer) {
    const double cpu_before = team_cpu_seconds(task.threads);
    Effort effort(budget, observer);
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
            is_cut_short ? std::optional(effort.clock_readings()) : std::nullopt,
            std::nullopt,
            std::nullopt,
            effort.proven_bound()};
}

Outcome attempt(const Solver& solver, const Task& task, const Budget& budget, Observer* observer = nullptr) {
    try {
        return solve_and_verify(solver, task, budget, observer);
    } catch (const std::bad_alloc&) {
        return {Status::memory, "out of memory", task.threads};
    } catch (const std::exception& error) {
        return {Status::crashed, error.what(), task.threads};
    }
}

class InProcessEngine final : public Engine {
public:
    explicit InProcessEngine(const Solver& solver) : solver_(solver) {}

    [[nodiscard]] const Solver& solver() const override { return solver_; }

    [[nodiscard]] bool uses_gpu(const Parameters& parameters) const override {
        const auto backend = parameters.values().find("backend");
        return backend != parameters.values().end() && to_text(backend->second) == "cuda";
    }

private:
    [[nodiscard]] Outcome carry_out(const Task& task, const Budget& budget,
                                    const std::filesystem::path& /*checkpoint*/) const override {
        return attempt(solver_, task, budget);
    }

    const Solver& solver_;
};

}  // namespace

std::shared_ptr<const Engine> in_process_engine(const Solver& solver) {
    return std::make_shared<InProcessEngine>(solver);
}

Outcome solve_in_process(const Solver& solver, Task task, const Budget& budget, Observer* observer) {
    task.threads = threads_used(solver, task.parameters, task.threads);
    const std::optional<Outcome> refused = refused_outcome(solver, task);
    return refused ? *refused : attempt(solver, task, budget, observer);
}

}  // namespace packlab
