#pragma once

#include "reports/contest/contest.hpp"
#include "reports/document/document.hpp"

namespace packlab::reports {

/// For each of the contestants, the instances on which it is furthest behind the best other one. It may have no rows.
Table losses_table(const Contest& contest, const std::vector<std::size_t>& contestants);

}  // namespace packlab::reports
