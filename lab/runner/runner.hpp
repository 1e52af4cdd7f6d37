#pragma once

#include <functional>

#include "lab/engines/engine.hpp"
#include "lab/experiment/plan.hpp"
#include "lab/runner/progress.hpp"

namespace packlab {

/// Takes each run as soon as it is finished, in the thread that ran it.
using RunSink = std::function<void(const PlannedRun&, const Instance&, const Outcome&)>;

/// How programs that work on one database keep from doing a run twice. Any thread may call it.
class Sharing {
public:
    virtual ~Sharing() = default;

    /// False if another program has the job, and `waits` is false.
    virtual bool claim(const std::string& job, bool waits) = 0;
    virtual void release(const std::string& job) = 0;

    /// Whether another program has stored the run since this one looked.
    virtual bool is_done(const PlannedRun& run) = 0;
};

/// Does the runs, which are in the plan's order. Untimed ones share `jobs` cores; timed ones go alone.
/// An exception from the sink stops it and is passed on.
void run_all(const Plan& plan, const std::vector<PlannedRun>& runs, int jobs, Display display, const RunSink& sink,
             Sharing* sharing = nullptr);

}  // namespace packlab
