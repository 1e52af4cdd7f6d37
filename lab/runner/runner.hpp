#pragma once

#include <functional>

#include "lab/experiment/plan.hpp"
#include "lab/runner/progress.hpp"
#include "lab/runner/trial.hpp"

namespace packlab {

/// Takes each run as soon as it is finished, in the thread that ran it.
using RunSink = std::function<void(const PlannedRun&, const Instance&, const Outcome&)>;

/// Does the runs, which are in the plan's order. Untimed ones share `jobs` cores; timed ones go alone.
/// An exception from the sink stops it and is passed on.
void run_all(const Plan& plan, const std::vector<PlannedRun>& runs, int jobs, Display display, const RunSink& sink);

}  // namespace packlab
