#pragma once

#include "lab/outside/program.hpp"
#include "lab/runner/trial.hpp"

namespace packlab::outside {

/// Runs the program once and verifies its packing. Whatever it does wrong becomes a status; what goes wrong on the
/// lab's side, such as a full disk, is an exception. The budget must have seconds.
Outcome run_trial(const Program& program, const Task& task, const Budget& budget);

}  // namespace packlab::outside
