#pragma once

#include "lab/store/backlog.hpp"

namespace packlab::cli {

/// One line: how many runs are to do, stored and excluded.
std::string state_of(const Plan& plan, const Backlog& backlog);

/// The instances, the configurations and the programs that they start.
void print_plan(const Plan& plan, const Backlog& backlog);

}  // namespace packlab::cli
