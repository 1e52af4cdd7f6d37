#pragma once

#include "lab/runner/forecast.hpp"

namespace packlab {

/// Runs that one worker does together: a single one, or the timed or pinned runs of one instance and seed.
struct Job {
    std::vector<PlannedRun> runs;
    Workload workload;
    int width = 1;           ///< The cores that it takes; 0 if it is timed, and takes the machine.
    bool needs_gpu = false;  ///< Such jobs go one at a time, so that each has the device for all of its budget.
};

/// The runs are in the plan's order. Jobs that can go side by side on `cores` in greater numbers come first.
std::vector<Job> jobs_of(const Plan& plan, const std::vector<PlannedRun>& runs, int cores);

/// The same in every program that runs this experiment. All timed jobs have one name, since they must go alone, and so
/// do all jobs on one GPU.
std::string name_of(const Plan& plan, const Job& job);

}  // namespace packlab
