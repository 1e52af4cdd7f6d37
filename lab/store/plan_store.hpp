#pragma once

#include "lab/experiment/plan.hpp"
#include "lab/store/backlog.hpp"

namespace packlab {

/// Writes nothing.
PlanIds look_up_plan(SQLite::Database& database, const Plan& plan);

/// Replaces the experiment's definition and matrix. Its runs stay.
PlanIds store_plan(SQLite::Database& database, const Plan& plan);

}  // namespace packlab
