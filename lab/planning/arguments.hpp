#pragma once

// A request as it was typed, on the command line or in Python.

#include "lab/inputs/overrides.hpp"
#include "solvers/common/solver.hpp"

namespace packlab::planning {

struct InstanceArguments {
    std::string source;  ///< A file or a generator.
    std::optional<std::string> number;
    std::vector<Override> overrides;
    HeldInput held;   ///< In place of a file; `source` is then only its name in messages.
    FileBytes bytes;  ///< Likewise: those of a file in any format.
};

struct SolveArguments {
    InstanceArguments instance;
    std::string solver = "auto";
    std::vector<std::string> settings;
    std::optional<std::string> time_limit;
    std::optional<std::string> evaluations;
    std::optional<std::string> threads;
    std::string seed = "1";
    std::vector<std::string> outputs;
    std::optional<std::string> offcuts;
    std::optional<std::string> preference;
    bool explains = false;
};

// All throw InputError.

/// From KEY=VALUE.
void apply_setting(Parameters& parameters, const std::vector<Parameter>& declared, std::string_view owner,
                   std::string_view setting, const Location& where);

/// With the values of --set and --prefer.
Parameters parameters_in(const SolveArguments& arguments, const Solver& solver, Parameters parameters);

Budget budget_of(const SolveArguments& arguments, const Solver& solver);

/// The words that may name files which it reads.
std::vector<std::string> inputs_of(const InstanceArguments& arguments);

}  // namespace packlab::planning
