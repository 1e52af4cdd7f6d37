#pragma once

#include <filesystem>
#include <string>

#include "lab/engines/program.hpp"
#include "lab/planning/plan.hpp"
#include "lab/system/load.hpp"
#include "solvers/common/solver.hpp"

namespace packlab {

/// What is kept of an outside solver's processes.
struct Trace {
    double peak_mb = 0;
    std::string output;
};

/// How a timed run was measured.
struct Conditions {
    int batch = 1;   ///< The calls whose mean is one repeat.
    int redone = 0;  ///< Repeats that were disturbed, and done again.
    std::optional<Load> load;
    std::string disturbance;  ///< Why its time is in doubt; empty if it is not.
};

/// What came of one run.
struct Outcome {
    Status status = Status::ok;
    std::string reason;
    int threads = 1;
    Packing packing;  ///< Verified, if the status is ok.
    std::int64_t evaluations = 0;
    std::vector<Improvement> improvements;
    std::vector<Timing> timings;                 ///< One for each repeat.
    std::optional<std::int64_t> clock_readings;  ///< If time ended it within its first evaluation.
    std::optional<Trace> trace;
    std::optional<Instance> finer_instance;  ///< If the packing has more decimal places, the instance in its units.
    std::optional<double> proven_bound;
    std::optional<std::string> program;  ///< The hash of an outside solver's files as it started.
    std::optional<Conditions> conditions;
};

/// What carries out a configuration's runs: this process, an outside program or Spark. Any thread may call it.
class Engine {
public:
    virtual ~Engine() = default;

    /// Declares the name, the parameters and the instances that it takes.
    [[nodiscard]] virtual const Solver& solver() const = 0;

    /// One run, with the same checks on every engine. Whatever the solver does wrong becomes a status; what goes wrong
    /// on the lab's side, such as a full disk, is an exception. `task.threads` are the threads on offer.
    /// An engine that can resume a run keeps its state in the file `checkpoint`, if one is named.
    [[nodiscard]] Outcome run(Task task, const Budget& budget, const std::filesystem::path& checkpoint = {}) const;

    /// How many of the offered threads a run takes on this machine.
    [[nodiscard]] virtual int threads(const Parameters& parameters, int offered) const {
        return threads_used(solver(), parameters, offered);
    }

    [[nodiscard]] virtual bool uses_gpu(const Parameters& /*parameters*/) const { return false; }

    /// Whether a short run before the timed ones spares them a cold start.
    [[nodiscard]] virtual bool can_warm_up() const { return true; }

    /// Null unless it is an outside solver.
    [[nodiscard]] virtual const outside::Program* program() const { return nullptr; }

private:
    /// Of a task that the solver takes. It verifies the packing.
    [[nodiscard]] virtual Outcome carry_out(const Task& task, const Budget& budget,
                                            const std::filesystem::path& checkpoint) const = 0;
};

Outcome outcome_of(planning::Plan plan);

/// The outcome of a run that cannot start: `skipped` or `unsupported`.
std::optional<Outcome> refused_outcome(const Solver& solver, const Task& task);

}  // namespace packlab
