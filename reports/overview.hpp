#pragma once

#include "reports/data/published.hpp"
#include "reports/data/selection.hpp"
#include "reports/document/document.hpp"

namespace packlab::reports {

/// What a comparison can show, in its order: summary, pairs, ranks, time, profiles and instances.
const std::vector<std::string>& exhibit_names();

/// Those exhibits, for each part and problem among the runs.
std::vector<Block> comparison_blocks(SQLite::Database& database, const Selection& runs,
                                     const std::vector<std::string>& exhibits, const std::vector<Published>& published);

/// The report of an experiment that writes no sections of its own: every exhibit, for all planned runs.
std::vector<Block> overview_blocks(SQLite::Database& database, const std::vector<Published>& published = {});

}  // namespace packlab::reports
