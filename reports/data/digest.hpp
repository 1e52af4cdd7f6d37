#pragma once

#include <set>

#include "reports/data/sql.hpp"

namespace packlab::reports {

/// A hash of all that a report takes from the runs in `planned_runs`. It is the same in every database that has those
/// runs, whatever their ids. It shows a change, but is no signature: whoever edits a run can work it out anew.
std::string digest_of_runs(SQLite::Database& database);

/// Of the instances with these hashes, so that two reports show whether they are of the same ones.
std::string digest_of_instances(const std::set<std::string>& hashes);

}  // namespace packlab::reports
