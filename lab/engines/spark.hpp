#pragma once

#include <memory>

#include "lab/engines/engine.hpp"

namespace packlab::mapreduce {

/// The engine of that name, `process` or `spark`. On Spark the solver is declared with those parameters too; in
/// process it is the solver itself, so that its stored runs stay its own. Throws InputError.
std::shared_ptr<const Engine> engine_named(std::string_view name, const Solver& solver, const Location& where);

/// Throws InputError unless it looks like a URL of Spark's.
void check_master(std::string_view url, const Location& where);

}  // namespace packlab::mapreduce
