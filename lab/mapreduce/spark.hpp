#pragma once

#include <filesystem>

#include "lab/runner/trial.hpp"

namespace packlab::mapreduce {

/// The parameters that say only where best-match-ga runs: `engine`, `master` and `reducers`.
bool is_engine_key(std::string_view key);

/// The solver on that engine, `process` or `spark`. On Spark it is declared with those parameters and has no `solve`;
/// in process it is the solver itself, so that its stored runs stay its own. Throws InputError.
const Solver& on_engine(const Solver& solver, std::string_view engine, const Location& where);

bool is_on_spark(const Solver& solver);

/// Throws InputError unless it looks like a URL of Spark's.
void check_master(std::string_view url, const Location& where);

/// Runs the driver once and verifies its packing. With a `checkpoint`, it goes on from that file, and leaves it unless
/// the run is finished. `task.parameters` are of a solver on Spark.
Outcome run_on_spark(const Task& task, const Budget& budget, const std::filesystem::path& checkpoint = {});

}  // namespace packlab::mapreduce
