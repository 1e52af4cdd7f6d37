#pragma once

#include "reports/contest/contest.hpp"
#include "reports/document/document.hpp"

namespace packlab::reports {

// Both need two compared contestants and a common instance.

/// Wins, ties, losses and Wilcoxon's test: of every pair or, among many, of the leader against each other.
Table pairs_table(const Contest& contest);

/// Friedman's mean ranks and test.
Table ranks_table(const Contest& contest);

/// Demšar's, with Nemenyi's test.
Figure critical_difference_figure(const Contest& contest);

}  // namespace packlab::reports
