#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "model/constraint.hpp"
#include "model/packing.hpp"
#include "model/parameters.hpp"
#include "solvers/common/budget.hpp"

namespace packlab {

class Explanation;

struct Task {
    const Instance& instance;
    const Parameters& parameters;
    std::uint64_t seed = 1;
    int threads = 1;

    /// A wish that a solver may ignore: of packings with one objective, that whose boxes have the most support.
    bool prefers_steady = false;

    /// Another: of cutting plans with one cost, that with the largest offcut, and then that with the fewest cuts.
    bool prefers_offcuts = false;

    /// Optional: where a solver with several methods may say which it ran.
    Explanation* explanation = nullptr;
};

/// Why something cannot be done; nothing if it can.
using Refusal = std::optional<std::string>;

/// A method's declaration. Validation, `lab list` and the reference page all come from it.
struct Solver {
    std::string name;
    std::string summary;
    std::vector<Parameter> parameters;
    std::vector<Problem> problems;
    std::vector<Constraint> constraints;

    /// For a run that is given none. Empty for a method that ends by itself.
    Budget default_budget;

    /// Needs a task that `refusal_of` lets through. It may run in several threads at once.
    std::function<Packing(const Task&, Effort&)> solve;

    /// Optional: limits of the method beyond `problems` and `constraints`.
    std::function<Refusal(const Instance&)> beyond_limits;

    /// Optional: what this machine or build lacks for these parameters, such as a GPU.
    std::function<Refusal(const Parameters&)> unavailable;

    /// Optional: whether these parameters make use of more than one thread. Without it, none do.
    std::function<bool(const Parameters&)> is_parallel;

    bool takes_bars = false;

    /// Optional: the defaults that depend on a run's budget and threads.
    std::function<Parameters::Values(const Budget&, int threads)> chosen_defaults;
};

/// Names the problem, constraint or limit that keeps the solver from the instance.
Refusal refusal_of(const Solver& solver, const Instance& instance);

Refusal unavailability_of(const Solver& solver, const Parameters& parameters);

/// What a run gets unless it is given other values.
Parameters defaults_for(const Solver& solver, const Budget& budget, int threads);

/// For `beyond_limits`.
Refusal too_many_items(std::string_view solver, const Instance& instance, std::int64_t most);

/// For `is_parallel`.
inline bool always_parallel(const Parameters& /*parameters*/) {
    return true;
}

/// How many of the offered threads a run will use.
int threads_used(const Solver& solver, const Parameters& parameters, int offered);

}  // namespace packlab
