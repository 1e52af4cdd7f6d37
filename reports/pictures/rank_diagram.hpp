#pragma once

#include "reports/pictures/sketch.hpp"

namespace packlab::reports {

/// The largest runs of sorted ranks whose ends differ by less than that: the indices of their first and last.
std::vector<std::pair<std::size_t, std::size_t>> indistinct_groups(const std::vector<double>& ranks, double difference);

/// Each mean rank with its label, on one axis. Unless `may_differ`, one bar joins all.
Sketch rank_diagram(std::vector<std::pair<double, std::string>> ranked, double difference, bool may_differ);

}  // namespace packlab::reports
