#pragma once

#include "reports/contest/contest.hpp"
#include "reports/data/published.hpp"
#include "reports/document/document.hpp"

namespace packlab::reports {

/// Means, spreads and gaps over the common instances.
Table summary_table(const Contest& contest, const std::vector<PublishedObjectives>& published);

/// The runs that keep instances out of the means. It may have no rows.
Table dropouts_table(const Contest& contest);

/// A row for each instance, and a column for each of the contestants.
Table instances_table(const Contest& contest, const std::vector<std::size_t>& contestants,
                      const std::vector<PublishedObjectives>& published);

}  // namespace packlab::reports
