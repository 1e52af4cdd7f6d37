#pragma once

#include "reports/data/run_records.hpp"
#include "reports/document/document.hpp"

namespace packlab::reports {

struct Strictness {
    double alpha = 0.05;
    /// A run counts as slower only beyond this share. By default 0.25 if it was timed, and 1 if it shared the cores.
    std::optional<double> slowdown;
};

struct Changes {
    Table table;  ///< It has no rows if the two sides have no run in common.
    int regressions = 0;
    int improvements = 0;  ///< Configurations that are better or faster, or fail less, and have not regressed.
};

/// Pairs the runs by experiment, configuration, instance and seed. A configuration regresses if a run that was ok
/// now fails, or if it is worse or slower by a one-sided Wilcoxon test, after Holm's correction over all of them.
Changes changes_between(const std::vector<RunSeries>& before, const std::vector<RunSeries>& after,
                        const Strictness& strictness);

}  // namespace packlab::reports
